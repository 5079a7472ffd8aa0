//BPS1442  JOB
//* On a 1442, Phase I punches its text into the source cards. The
//* programmer then pulls the WORD and END cards, adds new ones, and
//* reassembles with the symbol deck in front. Only those are punched.
//FIRST    EXEC PGM=PHASE1,PARM='BPS,8K'
//SYSUT1   DD DSN=HELLO.CARDS,UNIT=1442,DISP=(NEW,KEEP)
//SYSSYM   DD DSN=&&SYMBOLS,DISP=(NEW,PASS)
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
//PULL     EXEC PGM=SORT
//SYSOUT   DD DUMMY
//SORTIN   DD DSN=HELLO.CARDS,DISP=OLD
//SORTOUT  DD DSN=&&REST,DISP=(NEW,PASS)
//SYSIN    DD *
  SORT FIELDS=COPY
  OMIT COND=(25,4,CH,EQ,C'WORD',OR,34,4,CH,EQ,C'END')
/*
//SECOND   EXEC PGM=PHASE1,PARM='BPS'
//SYSUT1   DD DSN=&&TEXT,UNIT=1442,DISP=(NEW,PASS)
//SYSIN    DD DSN=&&SYMBOLS,DISP=(OLD,DELETE)
//         DD DSN=&&REST,DISP=(OLD,DELETE)
//         DD *
                        WORD     DC    C'AGAIN'
                                 END   BEGIN
/*
//PHASE2   EXEC PGM=PHASE2
//LOAD     EXEC PGM=LOAD
//GO       EXEC PGM=EXECUTE
//PRINTER  DD SYSOUT=A,UNIT=00E
//
