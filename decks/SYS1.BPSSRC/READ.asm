READ     START 0
* READS A CARD INTO THE 80 BYTES AT R1. CALL WITH BALR 14,15.
* CONDITION CODE 1 MEANS THAT THE DECK HAS ENDED, AND 0 A CARD.
         EXTRN DOIO
         USING READ,15
         STM   14,3,SAVE
         LA    0,80
         L     2,ORDER
         L     3,ADOIO
         BALR  14,3
         LM    14,3,SAVE
         BCR   15,14
ADOIO    DC    A(DOIO)
ORDER    DC    X'0002000C'         READ, ON 00C
SAVE     DS    6F
         END
