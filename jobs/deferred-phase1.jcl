//MONDAY   JOB
//* Runs Phase I alone, and keeps its text in tapes/ and its symbol
//* deck in decks/. deferred-phase2.jcl finishes the work.
//PHASE1   EXEC PGM=PHASE1,PARM='ASSIST'
//SYSUT1   DD DSN=SUM.TEXT,UNIT=2400,DISP=(NEW,KEEP)
//SYSSYM   DD DSN=SUM.SYMBOLS,DISP=(NEW,KEEP)
//SYSIN    DD *
         TITLE 'ADD THE NUMBERS ON THE CARDS'
SUM      CSECT
         USING SUM,15
         SR    3,3                 THE TOTAL
NEXT     XREAD CARD,80
         BNZ   DONE                NO MORE CARDS
         XDECI 2,CARD
         AR    3,2
         XDECO 2,NUMBER
         XPRNT LINE,L'LINE+L'NUMBER
         B     NEXT
DONE     ST    3,TOTAL
         XDECO 3,NUMBER
         MVC   LINE,=C'0TOTAL'
         XPRNT LINE,L'LINE+L'NUMBER
         BR    14
         LTORG
TOTAL    DS    F
LINE     DC    CL6' '
NUMBER   DS    CL12
CARD     DS    CL80
         END   SUM
/*
//
