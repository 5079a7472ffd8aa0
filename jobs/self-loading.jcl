//SELFLOAD JOB
//* LOAD punches a deck that loads itself, and the last step presses
//* the load key. The program lists the cards that follow its deck,
//* with the routines of the I/O package.
//ASM1     EXEC PGM=PHASE1,PARM='BPS'
//SYSIN    DD *
LISTER   START 4096
         EXTRN READ
         EXTRN PRINT
         EXTRN TYPE
         EXTRN EOJ
BEGIN    BALR  12,0
         USING *,12
NEXT     LA    1,CARD
         L     15,AREAD
         BALR  14,15
         BC    4,FINISH            NO MORE CARDS
         LA    1,LINE
         LA    0,81
         L     15,APRINT
         BALR  14,15
         BC    15,NEXT
FINISH   LA    1,BYE
         LA    0,11
         L     15,ATYPE
         BALR  14,15
         L     15,AEOJ
         BALR  14,15
AREAD    DC    A(READ)
APRINT   DC    A(PRINT)
ATYPE    DC    A(TYPE)
AEOJ     DC    A(EOJ)
BYE      DC    C'END OF DECK'
LINE     DC    C' '
CARD     DS    CL80
         END   BEGIN
/*
//ASM2     EXEC PGM=PHASE2
//LOAD     EXEC PGM=LOAD,PARM='IPL'
//SYSPUNCH DD DSN=&&DECK,DISP=(NEW,PASS)
//IPL      EXEC PGM=IPL,PARM='00C',REGION=8K
//READER   DD DSN=&&DECK,DISP=(OLD,DELETE),UNIT=00C
//         DD *
THESE CARDS LIE BEHIND THE PROGRAM IN THE READER.
IT READS THEM ONCE IT HAS LOADED ITSELF.
/*
//PRINTER  DD SYSOUT=A,UNIT=00E
