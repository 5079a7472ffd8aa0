GCD      CSECT
         STM   14,12,12(13)
         LR    12,15
         USING GCD,12
         LM    2,4,0(1)
         L     7,0(,2)
         L     5,0(,3)
NEXT     LTR   5,5
         BZ    DONE
         SR    6,6
         DR    6,5
         LR    7,5
         LR    5,6
         B     NEXT
DONE     ST    7,0(,4)
         LM    14,12,12(13)
         BR    14
         END
