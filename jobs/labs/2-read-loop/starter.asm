SUM      CSECT
         USING SUM,15
         SR    3,3                 THE SUM
         SR    4,4                 THE COUNT
* Your loop goes here.
DONE     XDECO 4,COUNT
         XDECO 3,TOTAL
         XPRNT LINE,34
         BR    14
LINE     DC    C' CARDS'
COUNT    DS    CL12
         DC    C' SUM'
TOTAL    DS    CL12
CARD     DS    CL80
         END   SUM
