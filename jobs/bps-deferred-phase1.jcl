//BPSONE   JOB
//* Phase I of the Basic Assembler. It keeps the tape of 24-byte text
//* and the symbol-table deck for bps-deferred-phase2.jcl.
//PHASE1   EXEC PGM=PHASE1,PARM='BPS,8K'
//SYSUT1   DD DSN=HELLO.TEXT,UNIT=2400,DISP=(NEW,KEEP)
//SYSSYM   DD DSN=HELLO.SYMBOLS,DISP=(NEW,KEEP)
//SYSIN    DD *
HELLO    START 4096
         EXTRN PRINT
         EXTRN EOJ
BEGIN    BALR  12,0
         USING *,12
         MVC   LINE+1(5),WORD
         LA    1,LINE
         LA    0,6
         L     15,APRINT
         BALR  14,15
         L     15,AEOJ
         BALR  14,15
APRINT   DC    A(PRINT)
AEOJ     DC    A(EOJ)
WORD     DC    C'HELLO'
LINE     DC    CL6' '
         END   BEGIN
/*
//
