DRIVER   CSECT
         STM   14,12,12(13)
         LR    12,15
         USING DRIVER,12
         ST    13,SAVE+4
         LA    13,SAVE
NEXT     XREAD CARD,80
         BNZ   DONE
         XDECI 2,CARD
         XDECI 3,0(,1)
         STM   2,3,NUMBERS
         LA    1,=A(NUMBERS,NUMBERS+4,RESULT)
         L     15,=V(GCD)
         BALR  14,15
         L     4,RESULT
         XDECO 2,LINE+1
         XDECO 3,LINE+13
         XDECO 4,LINE+25
         XPRNT LINE,37
         B     NEXT
DONE     L     13,SAVE+4
         LM    14,12,12(13)
         BR    14
         LTORG
SAVE     DS    18F
NUMBERS  DS    2F
RESULT   DC    F'0'
LINE     DC    CL37' '
CARD     DS    CL80
         END   DRIVER
