GCD      CSECT
* Save the registers, do the work, and restore them.
         BR    14
         END
