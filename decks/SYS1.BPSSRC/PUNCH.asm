PUNCH    START 0
* PUNCHES THE 80 BYTES AT R1. CALL WITH BALR 14,15.
         EXTRN DOIO
         USING PUNCH,15
         STM   14,3,SAVE
         LA    0,80
         L     2,ORDER
         L     3,ADOIO
         BALR  14,3
         LM    14,3,SAVE
         BCR   15,14
ADOIO    DC    A(DOIO)
ORDER    DC    X'0001000D'         PUNCH, ON 00D
SAVE     DS    6F
         END
