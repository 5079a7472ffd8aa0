* Puts the job's name in the eight bytes that its parameter points to.
JOBNAME  CSECT
         L     1,0(,1)             THE CALLER'S FIELD
         L     15,16               THE CVT
         L     15,0(,15)           THE TCB WORDS
         L     15,4(,15)           THE CURRENT TCB
         L     15,12(,15)          ITS TIOT
         MVC   0(8,1),0(15)
         SR    15,15
         BR    14
         END   JOBNAME
