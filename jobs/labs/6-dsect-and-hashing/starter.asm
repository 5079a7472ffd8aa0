ENTRY    DSECT
PART     DS    F
QUANTITY DS    F
STOCK    CSECT
         USING STOCK,15
         USING ENTRY,4
NEXT     XREAD CARD,80
         BNZ   SHOW
         XDECI 2,CARD
         XDECI 3,0(,1)
* Find the entry for the part in register 2, and add register 3.
         B     NEXT
SHOW     LA    4,TABLE
         LA    5,7
EACH     LM    2,3,PART
         XDECO 2,LINE+1
         XDECO 3,LINE+13
         XPRNT LINE,25
         LA    4,8(,4)
         BCT   5,EACH
         BR    14
         LTORG
TABLE    DC    14F'0'
LINE     DC    CL25' '
CARD     DS    CL80
         END   STOCK
