== parameters and sublists
         MACRO
&L       M     &A,&B,&K=9
         LCLA  &N,&W,&S
&N       SETA  N'&B
&W       SETA  K'&A
&S       SETA  N'&SYSLIST
&L       DC    AL1(&A,&N,&B(2),&K,&W,&S)
         MEND
P        CSECT
         M     10,(1,2,3)                    | 0A0302090202
         M     1,(4,5),7,K=8                 | 010205080103
         END

== recursion, globals and arrays
         MACRO
         FACT  &N
         GBLA  &R
         LCLA  &M
&R       SETA  1
         AIF   (&N LE 1).DONE
&M       SETA  &N-1
         FACT  &M
&R       SETA  &R*&N
.DONE    MEND
         GBLA  &R
         LCLC  &C(3)
P        CSECT
         FACT  5
         DC    AL1(&R)                       | 78
&C(2)    SETC  'ABCDE'(2,3).'X'
         DC    C'&C(2)'                      | C2C3C4E7
         END

== attributes look ahead
         MACRO
         ATTR  &S
         LCLA  &L,&I,&F
         LCLC  &T
&L       SETA  L'&S
&I       SETA  I'&S
&F       SETA  S'&S
&T       SETC  T'&S
         DC    AL1(&L,&I,&F),C'&T&SYSECT&SYSNDX'
         MEND
P        CSECT
         ATTR  N                             | 030302 D7D7F0F0F0F1
N        DC    P'123.45'
         END
