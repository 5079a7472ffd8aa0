== flags of Phase I
P        START 0
         USING P,15
Q        START 0                             | !B
         AR    1                             | !F
         DC    E'1E99'                       | !G
TOOLONG1 DS    F                             | !L
P        DS    F                             | !M
         MOVE  1,2                           | !O
E        EQU   LATER                         | !V
LATER    EQU   P+P                           | !A
NEG      EQU   1-2                           | !Y
         AR    1,2                                                     X | !Z
         END

== flags of Phase II
P        START 0
         ENTRY HERE
         ENTRY HERE                          | !X
HERE     L     1,HERE                        | !I
         USING P,15
         LR    P,1                           | !R
         MR    3,4                           | !S
         LR    BIG,1                         | !T
BIG      EQU   16
         L     1,NONE                        | !U
         CCW   2,P,1,80                      | !W
         END

== the location counter overflows
P        START 65528
         DS    3F                            | !C
         END

== later features are named
P        START 0
         USING P,15
         L     1,=F'1'                       | !F
         B     P                             | !O
         END
