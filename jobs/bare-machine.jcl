//BARE     JOB
//* A program with the machine to itself. It asks the operator's name,
//* writes it on a tape, reads it back and prints it. It starts each
//* channel program with SIO and waits for the I/O interruption.
//ASM1     EXEC PGM=PHASE1,PARM='BPS'
//SYSIN    DD *
GREET    START 4096
BEGIN    BALR  12,0
         USING *,12
         MVC   120(8,0),IONEW      WHERE AN I/O INTERRUPTION GOES
         LA    2,X'01F'
         LA    1,ASK
         BAL   14,DOIO
         LA    2,X'180'
         LA    1,RECORD
         BAL   14,DOIO
         LA    2,X'00E'
         LA    1,REPORT
         BAL   14,DOIO
         LPSW  DONE
* RUNS THE CHANNEL PROGRAM AT R1 ON THE UNIT IN R2.
DOIO     ST    1,72(0,0)           THE CHANNEL ADDRESS WORD
         SIO   0(2)
         BC    7,FAIL
         LPSW  WAIT
WOKEN    CLC   68(2,0),ALLOK       THE STATUS IN THE CSW
         BCR   8,14
FAIL     LPSW  FAILED
ASK      CCW   X'09',PROMPT,X'40',11
         CCW   X'0A',REPLY,X'20',20
RECORD   CCW   X'01',REPLY,X'40',20    WRITE
         CCW   X'1F',0,X'60',1         WRITE A TAPE MARK
         CCW   X'07',0,X'60',1         REWIND
         CCW   X'02',NAME,X'00',20     READ
REPORT   CCW   X'09',HELLO,X'80',7     CHAIN DATA INTO ONE LINE
         CCW   X'09',NAME,X'00',20
WAIT     DC    X'FE02000000000000'
DONE     DC    X'0002000000000000'
FAILED   DC    X'0002000000000BAD'
IONEW    DC    F'0'
         DC    A(WOKEN)
ALLOK    DC    X'0C00'             CHANNEL END AND DEVICE END
PROMPT   DC    C'WHO IS THIS'
HELLO    DC    C'HELLO, '
REPLY    DC    20C' '
NAME     DS    CL20
         END   BEGIN
/*
//ASM2     EXEC PGM=PHASE2
//LOAD     EXEC PGM=LOAD
//GO       EXEC PGM=EXECUTE,REGION=8K
//CONSOLE  DD *,UNIT=01F
THE NIGHT SHIFT
/*
//SCRATCH  DD UNIT=180
//PRINTER  DD SYSOUT=A,UNIT=00E
