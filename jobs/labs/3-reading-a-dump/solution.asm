LARGEST  CSECT
         USING LARGEST,15
         LA    2,TABLE
         LA    3,5
         L     4,0(,2)
NEXT     C     4,0(,2)
         BNL   KEEP
         L     4,0(,2)
KEEP     LA    2,4(,2)
         BCT   3,NEXT
         XDECO 4,NUMBER
         XPRNT LINE,13
         BR    14
TABLE    DC    F'12,-3,407,88,406'
FAILED   DC    A(X'0C')
CODE     DC    F'6'
LINE     DC    C' '
NUMBER   DS    CL12
         END   LARGEST
