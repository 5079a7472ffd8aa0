// JOB TOTALS
// DVC 20 // LFD PRNTR
// EXEC DASM4
// PARAM LST=(O,P,C)
/$
&DL      PROC  &P,2,MARK=C'*'
SHOW     NAME
&DL      UNPK  &P(1),&P(2)
         OI    &P(1)+L'&P(1)-1,X'F0'
         MVI   &P(1)+L'&P(1),&MARK
         END
TOTALS   START 0
         BALR  12,0
         USING *,12
NEXT     READ  CARD,DONE
         PACK  AMOUNT,CARD(4)
         AP    TOTAL,AMOUNT
         B     NEXT
DONE     SHOW  FIGURE,TOTAL,MARK=C'.'
         PRNT  LINE,17
         PRNT  RULE,17
         EOJ
LINE     DC    C' TOTAL IS  '
FIGURE   DS    CL5
         DS    C
RULE     DC    C' '
I        DO    16
         DC    AL1(C'0'+I-I/10*10)
         ENDO
TOTAL    DC    PL3'0'
AMOUNT   DS    PL3
CARD     DS    CL80
         END   TOTALS
/*
// EXEC DLINK
// EXEC TOTALS
/$
0125
0300
1000
/*
/&
// FIN
