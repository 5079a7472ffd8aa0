         MACRO
&NAME    MAX   &REG,&LIST
         LCLA  &I
&NAME    L     &REG,&LIST(1)
&I       SETA  1
.NEXT    AIF   (&I GE N'&LIST).DONE
&I       SETA  &I+1
         C     &REG,&LIST(&I)
         BNL   M&SYSNDX&I
         L     &REG,&LIST(&I)
M&SYSNDX&I DS    0H
         AGO   .NEXT
.DONE    MEND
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
