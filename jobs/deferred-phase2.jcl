//TUESDAY  JOB
//* Finishes what deferred-phase1.jcl began. There is no source here:
//* Phase II needs only the tape and the symbol deck.
//PHASE2   EXEC PGM=PHASE2
//SYSUT1   DD DSN=SUM.TEXT,DISP=OLD
//SYSSYM   DD DSN=SUM.SYMBOLS,DISP=OLD
//LOAD     EXEC PGM=LOAD
//EXECUTE  EXEC PGM=EXECUTE
//FT05F001 DD *
 1964
   60
/*
//
