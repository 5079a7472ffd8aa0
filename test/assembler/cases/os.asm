== constants
P        CSECT
         USING P,12
         DC    Y(3),S(P+4)                   | 0003C004
         DC    FS4'1.5'                      | 00000018
         DC    FE2'3'                        | 0000012C
         DC    BL.3'101',BL.5'1'             | A1
         DC    HL.12'-1',XL.4'2'             | FFF2
         DC    L'1'                          | 4110000000000000 3300000000000000
         CCW   2,P+1,X'20',80                | 0200000120000050
         DC    AL1(Long_Mixed_Name)          | 07
long_mixed_name EQU   LATER+1
LATER    EQU   6
         END

== sections resume, and USING is stacked
P        CSECT
         USING P,12
         AMODE 24
A        DC    F'1'
Q        CSECT
         DC    F'2'
P        CSECT
B        DC    A(B-A)                        | 00000004
         PUSH  USING
         DROP  12
         USING B,3
         L     1,B                           | 58103000
         POP   USING
         L     1,B                           | 5810C004
         END

== OPSYN
PLUS     OPSYN AR
P        CSECT
         PLUS  1,2                           | 1A12
         END

== a later machine's instruction
P        CSECT
         LHI   1,2                           | !ASMA057E
         END
