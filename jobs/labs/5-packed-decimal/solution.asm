PAYROLL  CSECT
         USING PAYROLL,15
NEXT     XREAD CARD,80
         BNZ   DONE
         MVC   WHO,NAME
         PACK  PAY,HOURS
         PACK  PRATE,RATE
         MP    PAY,PRATE
         SRP   PAY,64-1,5
         MVC   AMOUNT,=X'4020206B2021204B2020'
         LA    1,AMOUNT+6
         EDMK  AMOUNT,PAY+2
         BCTR  1,0
         MVI   0(1),C'$'
         XPRNT LINE,23
         B     NEXT
DONE     BR    14
         LTORG
PAY      DS    PL6
PRATE    DS    PL3
LINE     DC    C' '
WHO      DS    CL12
AMOUNT   DC    CL10' '
CARD     DS    0CL80
NAME     DS    CL12
HOURS    DS    ZL3
RATE     DS    ZL4,CL61
         END   PAYROLL
