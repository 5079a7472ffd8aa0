== instructions and constants
MAIN     CSECT
         USING MAIN,15
         L     1,WORD                        | 5810F018
         MVC   TEXT,=C'AB'                   | D201F01CF050
         XDUMP                               | E16000000000
         XDECO 2,0(3)                        | 52230000
         BNZR  14                            | 077E
         BR    14                            | 07FE
WORD     DC    F'-2'                         | FFFFFFFE
TEXT     DC    C'A'''                        | C17D
         DC    H'1'                          | 0001
         DC    X'1'                          | 01
         DC    X'0'
         ORG   *+14
         DC    P'-1.25'                      | 125D
         DC    ZL3'12'                       | F0F1C2
         DC    B'101'                        | 05
         DC    E'1.5'                        | 41180000
         DC    D'-.5'                        | C080000000000000
         DC    2AL1(TEXT-WORD)               | 0404
         END   MAIN

== warnings
MAIN     CSECT
         USING MAIN,15
         ENTRY NONE                          | !AS001
         L     1,MAIN+1                      | !AS000
         DROP  3                             | !AS003
         MR    3,4                           | !AS004
         END

== errors
MAIN     CSECT
         L     1,MAIN                        | !AS100
         USING MAIN,15
         DC    Y(1)                          | !AS102
         LA    16,0                          | !AS109
         CNOP  1,4                           | !AS111
NAME     LTORG
NAME     DS    F                             | !AS119
         ORG   MAIN-4                        | !AS113
         DC    F'1X'                         | !AS114
         LOAD  1,2                           | !AS118
         LR    MAIN,1                        | !AS120
         CCW   1,2,3,4                       | !AS122
         EQU   1                             | !AS124
         L     1,NONE                        | !AS130
         DC    V(NOWHERE)                    | !AS131
         LA    1,((((((1))))))               | !AS133
         LA    1,MAIN*2                      | !AS134
OTHER    CSECT
MAIN     CSECT                               | !AS107
         END
