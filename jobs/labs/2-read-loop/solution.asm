SUM      CSECT
         USING SUM,15
         SR    3,3                 THE SUM
         SR    4,4                 THE COUNT
         XREAD CARD,80
NEXT     BNZ   DONE
         XDECI 2,CARD
         AR    3,2
         LA    4,1(,4)
         XREAD CARD,80
         B     NEXT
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
