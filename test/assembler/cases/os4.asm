== the operators and their hierarchy, section 2.4
         DC    AL1(3*/2,12*/(-2),7//2,7/2,7/0) | 0C03040300
         DC    AL1(12**10,12++10,12--10)     | 080E06
         DC    AL1(2=2,2>3,2<3,1+2>2)        | 01000101
         DC    AL1(2*3*/1,1+2*3,6**3+1,1++2**4,1--3=2,-2+5) | 0C0704010103
         END

== self-defining terms have 24 bits, and symbols eight characters
LONGSYMBOL1 EQU   C'ABC'
         DC    A(LONGSYMBOL2)                | 00C1C2C3
         DC    A(B'101',X'7E',16777215)      | 000000050000007E00FFFFFF
         DC    A(X'1234567')                 | 00234567 !T
LONGSYMBOL3 EQU   1                          | !D
         END

== character expressions, section 2.5.4
         DC    AL1('PREDEFINED'(4,6)='DEFINE') | 01
         DC    AL1('PRE'.'DEFINE'='PREDEFINE') | 01
         DC    AL1('PREFIX'(1,3)'DEFINE'='PREDEFINE') | 01
         DC    AL1('AA'>'Z',0>'ZZZ','A'<0,'A'>'B') | 01010100
         DC    AL1(''+4)                     | 04
         DC    AL1('A'+4)                    | 04 !E
         END

== relocatable terms, sections 2.5.1 and 2.5.2
P        START 1064
R        DS    F
Q        DS    F
         DC    A(R*1,1*R,R/1,R*0)            | 00000428000004280000042800000000
         DC    A((Q-R)*2,R+4-R)              | 0000000800000004
         DC    A(R*2)                        | 00000850 !R
TWICE    EQU   Q*2                           | !R
         DC    A(TWICE)                      | 00000858
         END

== constants, section 11
         DC    3CL4'12345'                   | F1F2F3F4F1F2F3F4F1F2F3F4 !T
         DC    C'A''B&&'                     | C17DC250
         DC    CL3'A'                        | C14040
         DC    XL2'12345'                    | 2345 !T
         DC    X'ABC'                        | 0ABC
         DC    B'101'                        | 05
         DC    P'+468'                       | 468C
         DC    PL2'24.76'                    | 476C !T
         DC    Z'-12'                        | F1D2
         DC    S(125(3))                     | 307D
         DC    H'-2'                         | FFFE
         DC    Y(258)                        | 0102
         DC    F'57'                         | 00000039
         DC    D'1'                          | !E
         DC    F'1',F'2'                     | !E
         CCW   2,300,X'20',80                | 0200012C20000050
         END

== ASCII and EBCDIC: a literal has the mode of its use
P        START
         USING P,1
         ASCII
         DC    CL3'A1'                       | 413120
         DC    Z'123'                        | 3132C3
         CLC   =C'AB',0(2)                   | D50110182000
         EBCDIC
         CLC   =C'AB',0(2)                   | D501101A2000
         DC    C'A'                          | C1
         END

== EQU, ORG, START, CNOP and END, section 12
TEST     START 1063
TAG      DS    CL80
HIDE     EQU   100+TAG,150
         DC    A(TEST,HIDE,L'HIDE)           | 000004280000048C00000096
AREA     ORG   *+80+160
         DC    A(AREA-240,FOX)               | 0000048400000580
         CNOP  0,8                           | 07000700
         CNOP  0,8
FOX      END   TEST

== the machines' own instructions
         AI    4(1),-1                       | 9AFF1004
         BALE  6,8(2,3)                      | 4D623008
         BCRE  15,6                          | 0CF6
         LBR   9                             | 0B09
         SLM   1,2,0(3)                      | B8123000
         HPR   0(1),5                        | 99051000
         BER   14                            | 078E
         TS    0(1)                          | !I
         LLR   0(1)                          | !I
         END

== the 9400's repertoire (CDE=94)
         AI    4(1),1                        | 93011004
         LLR   2(1)                          | 81001002
         BNE   0(0,1)                        | 47701000
         MR    2,4                           | !I
         LBR   9                             | !I
         END

== covering, appendix E.2.7
TEST     START 2048
         LA    1,35                          | !C
         LA    1,*                           | !C
         USING 0,9
         LA    1,35                          | 41109023
         LA    1,*                           | !C
         DROP  9
         USING *,0
         LA    1,35                          | 41100023
         LA    1,*                           | !C
         END

== covering, with register 0 allowed (R0$=YES)
TEST     START 2048
         LA    1,35                          | 41100023
         LA    1,*                           | !C
         USING 0,9
         LA    1,35
         LA    1,*                           | !C
         DROP  9
         USING *,0
         LA    1,35
         LA    1,*                           | 41100814
         END

== a shift's count and an index's offset need no cover
         SLL   1,2                           | 89100002
         L     1,4(2)                        | 58120004
         END

== set symbols, sections 12.8.3 and 13.3.2.2
         GBL   WALT
         LCL   TED,&ALFA,&X,ABC,NIL
WALT     SET   1
TED      SET   WALT*432+X'7E'
         DC    Y(TED)                        | 022E
TED      SET   'CX1&&144'
         DC    AL1('&TED'='CX1&&144')        | 01
&ALFA    SET   X'FF'
&X       SET   'BOB'
BOB      EQU   17
BETA     EQU   &ALFA+1
Y        EQU   &X+27
         DC    Y(BETA,Y)                     | 0100002C
ABC      SET   '5'
         DC    C'&ABC..7'                    | F54BF7
         DC    AL1(1.ABC,1&NIL.2)            | 0F0C
WALT     SET   -3
         DC    AL1(5-WALT)                   | 08
TED      SET   'ABCDEFGHI'                   | !T
TED      SET   NONE                          | !W
         DC    C'&TED'                       | D5D6D5C5
OTHER    SET   1                             | !U
         DC    C'A&OTHER'                    | C1 !U
         END

== DO, section 12.8.4
         GBL   N
N        SET   0
DO2      DO    10
DO3      DO    3
DO4      DO    5
N        SET   N+1
         ENDO
         ENDO
         ENDO
         DC    AL1(N,DO2,DO3,DO4)            | 960A0305
I        DO    3
         DC    AL1(I*I)                      | 010409
         ENDO
         DO    0
         NONSENSE
         ENDO
J        DO    9
         DO    J=4
         GOTO  .OUT
         ENDO
         ENDO
.OUT     LABEL
         DC    AL1(J)                        | 04
         END

== GOTO, section 12.8.7
         LCL   S
         GOTO  BREAK
RETURN   LABEL
S        SET   '&S.B'
         GOTO  CONTINUE
BREAK    LABEL
S        SET   '&S.A'
         GOTO  RETURN
CONTINUE LABEL
         GOTO  NOWHERE                       | !undefined-sequence-symbol
         DC    C'&S'                         | C1C2
         END

== paraforms, section 13.3.1.1
         PROC  &BOB,3,&KEY1,&KEY2,&KEY3
TRANSFER NAME  24
         DC    C'&BOB(0)/&BOB(1)/&BOB(2)/&BOB(3)/&BOB(4)/&BOB(5)/&KEY3'
         END
         PROC  P,2,KEY1=9
PCL      NAME  (24,17)
         DC    AL1(P(0,1),P(0,2),KEY1(1),&KEY1(2)+0,N'P,N'P(1),N'KEY1)
         END
         PROC  P,3
MOVE1    NAME  25
MOVE2    NAME  50
         DC    AL1(P(0))
         DC    P'1'
         END
         PROC  &P,3
PRCL     NAME
BOB&P(2).7 DC    C'&P(3)'
         END
         TRANSFER 4,,2,KEY3=7,KEY2=10        | F2F461F46161F26161F1F061F7
         PCL   (A,,B),C,KEY1=(14,56)         | 18110E38020302
         PCL                                 | 18110900000001
         MOVE1                               | 191C
         MOVE2                               | 321C
         PRCL  A,,1B+34                      | F1C24EF3F4
         DC    AL1(L'BOB7)                   | 05
         PCL   KEY2=1                        | !E
         END

== SMALL and LARGE, by DO and GOTO, section 13.6
&DL      PROC  &P,3
SMALL    NAME  0
LARGE    NAME  1
&DL      L     &P(1),&P(2)
         C     &P(1),&P(3)
         DO    &P(0)=1
         BH    *+8
         GOTO  TND
         ENDO
         BL    *+8
TND      LABEL
         L     &P(1),&P(3)
         END
A        START
         USING A,9
BOB      DS    F
JOE      DS    F
         SMALL 6,BOB,JOE                     | 58609000 59609004 47409018 58609004
AB1      LARGE 6,BOB,JOE                     | 58609000 59609004 47209028 58609004
         DC    Y(AB1-A)                      | 0018
         END

== SMALL and LARGE, with sublists and an optional load
&DL      PROC  &P,3
SMALL    NAME  L
LARGE    NAME  H
         LCL   &LCL1
&LCL1    SET   '&DL'
         DO    '&P(2)'=''=0
&DL      L     P(1),P(2,1)(P(2,2))
&LCL1    SET   ''
         ENDO
&LCL1    C     &P(1),&P(3,1)(&P(3,2))
         B&P(0) *+8
         L     &P(1),&P(3,1)(&P(3,2))
         END
A        START
         USING A,9
BOB      DS    F
JOE      DS    F
WXYZ     SMALL 6,,(JOE,5)                    | 59659004 47409014 58659004
UVW      LARGE 6,(BOB,1),(JOE,5)             | 58619000 59659004 47209024 58659004
         DC    Y(WXYZ-A,UVW-A)               | 00080014
         END

== &SYSNDX, section 13.7.2.1
         PROC  &P,0
NEST     NAME
         GBL   &NDXNUM
A&SYSNDX SR    3,6
         BE    A&NDXNUM
         B     A&SYSNDX
         END
         PROC  &P,0
MAIN     NAME
         GBL   &NDXNUM
&NDXNUM  SET   &SYSNDX
A&NDXNUM SR    4,7
         NEST
B&SYSNDX SR    2,5
         END
S        START
         USING S,9
         MAIN                                | 1B47 1B36 47809000 47F09002 1B25
         MAIN
         DC    AL1(A1-S,A0002-S,B0001-S,A3-S,A0004-S,B0003-S) | 00020C0E101A
         END

== &SYSECT, section 13.7.2.2
&NESECT  PROC  &P,0
NEST     NAME  0
&NESECT  CSECT
         DC    C'&SYSECT'
         END
         PROC  &P,0
MAINA    NAME
CSMAINA  CSECT
NESTA    NEST
NESTB    NEST
         DC    C'&SYSECT'
&SYSECT  CSECT
         END
         PROC  &P,0
MAINB    NAME
         DC    C'&SYSECT'
         END
MAINPROG CSECT
         MAINA                               | C3E2D4C1C9D5C1 D5C5E2E3C1 D4C1C9D5D7D9D6C7
         MAINB                               | D4C1C9D5D7D9D6C7
         END

== academic flags
1BAD     LR    1,2                           | 1812 !N
         EQU   1                             | !N
NAMED    EJECT                               | !N
         START                               | !S
         MVI   0(1),257                      | 92011000 !T
         LR    17,2                          | 1812 !T
         MVC   0(257,1),4097(2)              | D20010002001 !T !T
         ENDO                                | !M
         PROC                                | !S
LATE     NAME
         END
ALONE    NAME                                | !S
         ICTL  1                             | !S
         DO    2                             | !M
         END

== diagnostic flags (LST=H)
         PROC
AGAIN    NAME
         AGAIN                               | !Z
         END
P        START
         USING P,1
X        DS    F
X        DS    F                             | !D
         L     1,X+1                         | !H
         L     1,NOWHERE(2)                  | 58120000 !U
         LR    1,                            | !E
         WHAT                                | !I
         COPY  MEMBER                        | !I
         ORG   4                             | !A
         AGAIN
         DS    16777215CL2                   | !L
D        DSECT
         LTORG                               | !E
         END   4                             | !A

== DO ranges may be ten deep
         DO    1
         DO    1
         DO    1
         DO    1
         DO    1
         DO    1
         DO    1
         DO    1
         DO    1
         DO    1
         DC    X'01'                         | 01
         DO    1                             | !Z
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         ENDO
         END

== a load module has no linkage (OUT=L)
         EXTRN OTHER                         | !E
         DC    V(MORE)                       | !E
         COM                                 | !E
         END

== no proc library (LIN=(N))
         EOJ                                 | !I
         END

== self-defining terms, section 2.3.1
         DC    AL1(B'10011',B'11')           | 1303
         DC    Y(B'101101000101')            | 0B45
         DC    Y(X'101',X'7FFF',X'ABC',X'F1F2') | 01017FFF0ABCF1F2
         DC    AL1(C'D',C'9')                | C4F9
         DC    AL3(C'NOT',C'''&&''')         | D5D6E37D507D
         END

== padding of constants, section 11.7
         DC    CL2'A'                        | C140
         DC    CL10'EMPLOYEE'                | C5D4D7D3D6E8C5C54040
         DC    X'ABC123D'                    | 0ABC123D
         DC    X'FFF000'                     | FFF000
         DC    XL4'A'                        | 0000000A
         DC    PL3'-325'                     | 00325D
         END
