         MACRO
&NAME    MAX   &REG,&LIST
&NAME    L     &REG,&LIST(1)
         MEND
TRYMAX   CSECT
         USING TRYMAX,15
         B     FIRST
FIRST    MAX   2,(A)
         MAX   3,(A,B)
         MAX   4,(C,A,D,B)
         BR    14
A        DC    F'-5'
B        DC    F'12'
C        DC    F'-40'
D        DC    F'13'
         END   TRYMAX
