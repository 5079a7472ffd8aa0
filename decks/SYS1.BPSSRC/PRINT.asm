PRINT    START 0
* PRINTS THE R0 BYTES AT R1. CALL WITH BALR 14,15. THE FIRST BYTE MOVES
* THE PAPER. 1 IS A NEW PAGE, 0 TWO LINES, - THREE, AND ANY OTHER ONE.
         EXTRN DOIO
         USING PRINT,15
         STM   14,3,SAVE
         L     3,ADOIO
         L     2,EJECT
         CLI   0(1),C'1'
         BC    8,MOVE
         L     2,SPACE1
         CLI   0(1),C'0'
         BC    8,MOVE
         L     2,SPACE2
         CLI   0(1),C'-'
         BC    7,TEXT
MOVE     BALR  14,3
TEXT     L     2,WRITE
         LA    1,1(0,1)
         BCT   0,LAST
         L     2,SPACE1            THERE IS ONLY THE CONTROL BYTE
         LA    0,1
LAST     BALR  14,3
         LM    14,3,SAVE
         BCR   15,14
ADOIO    DC    A(DOIO)
WRITE    DC    X'0009000E'         PRINT AND SPACE, ON 00E
SPACE1   DC    X'000B000E'
SPACE2   DC    X'0013000E'
EJECT    DC    X'008B000E'
SAVE     DS    6F
         END
