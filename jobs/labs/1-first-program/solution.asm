TAPE     CSECT
         USING TAPE,15
         L     2,LENGTH
         A     2,GAP
         LR    5,2
         M     4,RECORDS
         ST    5,TOTAL
         BR    14
RECORDS  DC    F'2000'
LENGTH   DC    F'80'
GAP      DC    F'480'
TOTAL    DS    F
         END   TAPE
