import type { Directive } from "../../dialect.js";

export const using: Directive = (translation, scanner) => {
  const { expressions, operands } = translation;
  translation.record.type = "using";
  translation.refuseLabel();
  expressions.expression(scanner, operands);
  do {
    scanner.comma("the base register");
    expressions.expression(scanner, operands);
  } while (!scanner.isAtEnd);
};

export const drop: Directive = (translation, scanner) => {
  translation.record.type = "drop";
  translation.refuseLabel();
  if (scanner.hasNoOperands) return;
  do translation.expressions.expression(scanner, translation.operands);
  while (scanner.accept(","));
  scanner.finish();
};
