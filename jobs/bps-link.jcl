//BPSLINK  JOB
//* Two decks are assembled apart and linked. A REP card then changes
//* the greeting from HELLO to HOWDY, with no new assembly.
//MAIN1    EXEC PGM=PHASE1,PARM='BPS'
//SYSIN    DD *
MAIN     START 4096
         EXTRN GREET
         EXTRN EOJ
BEGIN    BALR  12,0
         USING *,12
         L     15,AGREET
         BALR  10,15
         L     15,AEOJ
         BALR  14,15
AGREET   DC    A(GREET)
AEOJ     DC    A(EOJ)
         END   BEGIN
/*
//MAIN2    EXEC PGM=PHASE2
//SYSLIN   DD DSN=LINK.MAIN,DISP=(NEW,KEEP)
//GREET1   EXEC PGM=PHASE1,PARM='BPS'
//SYSIN    DD *
GREET    START 0
         EXTRN PRINT
         BALR  11,0
         USING *,11
         LA    1,LINE
         LA    0,6
         L     15,APRINT
         BALR  14,15
         BCR   15,10
APRINT   DC    A(PRINT)
LINE     DC    C' HELLO'
         END
/*
//GREET2   EXEC PGM=PHASE2
//SYSLIN   DD DSN=LINK.GREET,DISP=(NEW,KEEP)
//LOAD     EXEC PGM=LOAD
//SYSLIN   DD DSN=LINK.MAIN,DISP=OLD
//         DD DSN=LINK.GREET,DISP=OLD
//         DD *
 REP  00001A 001D6E6,C4E8
/*
//GO       EXEC PGM=EXECUTE
//PRINTER  DD SYSOUT=A,UNIT=00E
//
