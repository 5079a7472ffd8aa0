PAYROLL  CSECT
         USING PAYROLL,15
NEXT     XREAD CARD,80
         BNZ   DONE
         MVC   WHO,NAME
* Work out PAY, and edit it into AMOUNT.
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
