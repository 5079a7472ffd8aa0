== the constants of section 4
P        START 0
         DC    3CL4'ABCD'                    | C1C2C3C4 C1C2C3C4 C1C2C3C4
         DC    X'A6F4E'                      | 0A6F4E
         DC    'IT''S'                       | C9E37DE2
         DC    3F'658474'                    | 000A0C2A 000A0C2A 000A0C2A
         DC    HS6'-25.93'                   | F984
         DC    HS8'3.50E-2'                  | 0009
         DC    FS4'10,25.3,100'              | 000000A0 00000195 00000640
         DC    E'46.415'                     | 422E6A3D
         DC    E'+464.15E-1'                 | 422E6A3D
         DC    P'+1.25'                      | 125C
         DC    Z'-543'                       | F5F4D3
         DC    PL3'79.68'                    | 07968C
         DC    FL1.18'-1'                    | FFFFFFC0
         DC    XL.4'F',XL1.'0'               | F000
         DC    XL.4'A',FL.4'5'               | A5
         CCW   X'07',8,,160                  | 07000008000000A0
         END

== TEQU
P        START 0
         DC    A(SYMBOL)                     | 00000014
SYMBOL   EQU   1
         DC    A(SYMBOL)                     | 00000001
SYMBOL   TEQU  2
         DC    A(SYMBOL)                     | 00000002
SYMBOL   TEQU  20
         DC    A(SYMBOL)                     | 00000014
         END

== MAX and MIN, attributes and arithmetic
A        START 256
HIGH     MAX   A-50,A-1,A,A+50
LOW      MIN   A-53,A-1,A,A+50
F        DC    HS3'1'
         DC    A(HIGH,LOW)                   | 000000FF 00000100
         DC    AL1(L'F,T'F,S'F,'A',7/2)      | 020403C103
         DC    A(0-2/2,0-2)                  | FFFFFFFF FFFFFFFE
         END

== QUAL
P        START 0
         USING P,15
         QUAL  X
FIRST    LA    4,2(6)                        | 41460002
         QUAL  3
TRY      BC    8,FIRST.X                     | 4780F000
         BC    7,TRY                         | 4770F004
FIRST    B     P.                            | 47F0F000
         END

== instructions
P        START 4096
         USING P,12
         ST    4,P+3304                      | 5040CCE8
         BHE   P                             | 47A0C000
         BLER  3                             | 07C3
         BALL  40(3,6)                       | 47136028
         BNON  P                             | 4780C000
         BSOMR 1                             | 0741
         DLY   5                             | 0B05
         LI    3                             | 0C30
         CSS   1,2                           | 0212
         LDA   1,4(2)                        | 99102004
         MVW   P(3),P                        | D802C000C000
         SVC   SYSEOJ                        | 0A1B
         DROP  .ALL
         LA    1,5                           | 41100005
         END

== CNOP, and dummy sections
P        START 0
         CNOP  6,8                           | 47000000 0700
RECORD   DSECT
CODE     DS    CL1
FIELD    DS    CL20
.PREV    CSECT
         USING RECORD,3
         CLI   FIELD,'A'                     | 95C13001
         END
