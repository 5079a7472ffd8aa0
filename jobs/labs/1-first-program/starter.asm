TAPE     CSECT
         USING TAPE,15
* Your instructions go here.
         BR    14
RECORDS  DC    F'2000'
LENGTH   DC    F'80'
GAP      DC    F'480'
TOTAL    DS    F
         END   TAPE
