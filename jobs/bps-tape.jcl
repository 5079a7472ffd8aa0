//BPSTAPE  JOB
//* The Basic Assembler on a tape system, by the supplied procedure.
//RUN      EXEC BPSCLG
//PHASE1.SYSIN DD *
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
//GO.PRINTER DD SYSOUT=A,UNIT=00E
//
