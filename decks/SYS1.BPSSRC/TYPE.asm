TYPE     START 0
* TYPES THE R0 BYTES AT R1 ON THE CONSOLE. CALL WITH BALR 14,15.
         EXTRN DOIO
         USING TYPE,15
         STM   14,3,SAVE
         L     2,ORDER
         L     3,ADOIO
         BALR  14,3
         LM    14,3,SAVE
         BCR   15,14
ADOIO    DC    A(DOIO)
ORDER    DC    X'0009001F'         WRITE AND RETURN, ON 01F
SAVE     DS    6F
         END
