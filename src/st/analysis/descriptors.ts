// The structures of `__SYSTEM` that describe a variable: what an ANY input gets, and what __VARINFO gives.
import { ST } from '../../messages/st.js';
import { textOf, type Span } from '../syntax/tree.js';
import { baseName, LINT } from './elementary.js';
import { convert } from './fold.js';
import { systemType } from './globals.js';
import type { Composite, EnumType, Type } from './model.js';
import { asPlace, byteAddress } from './places.js';
import { refuse, temporary, type Scope } from './scope.js';
import { GENERIC_TYPES, isComposite } from './type-rules.js';
import { addressOf, assign, clear, constant, dint, field, sequence, stringConstant, type Expression } from './typed.js';

const CLASS_NAMES: Readonly<Record<string, string>> = {
  TOD: 'TIMEOFDAY',
  DT: 'DATEANDTIME',
  LTOD: 'LTIMEOFDAY',
  LDT: 'LDATEANDTIME',
};

function className(type: Type): string {
  if (isComposite(type)) return 'USERDEF';
  if (type.kind === 'integer' && type.subrange) return 'SUBRANGE';
  if (type.kind === 'openArray') return 'ARRAY';
  if (['array', 'enum', 'pointer', 'reference'].includes(type.kind)) return type.kind.toUpperCase();
  return CLASS_NAMES[type.name] ?? baseName(type);
}

/** The member of `__SYSTEM.TYPE_CLASS` for a type. */
function typeClass(type: Type, scope: Scope): Expression {
  const classes = systemType(scope.analysis, 'TYPE_CLASS') as EnumType;
  const { value } = classes.members.get(`TYPE_${className(type)}`) ?? classes.members.get('TYPE_NONE')!;
  return constant(value, classes);
}

/** A structure of `__SYSTEM` in a temporary variable. The members that are not named are zero. */
function systemStructure(key: string, members: Readonly<Record<string, Expression>>, scope: Scope): Expression {
  const type = systemType(scope.analysis, key) as Composite;
  const result = temporary(scope, type);
  const steps = Object.entries(members).map(([name, value]) => {
    const variable = type.variables.get(name.toUpperCase())!;
    return assign(field(result, variable), convert(value, variable.type));
  });
  return sequence([clear(result), ...steps, result]);
}

/** The descriptor that an input of the type ANY gets. One that is passed on stays as it is. */
export function described(value: Expression, generic: string, span: Span, scope: Scope): Expression {
  const { type } = value;
  if (type === systemType(scope.analysis, 'ANYTYPE')) return value;
  if (type.kind === 'void' || !GENERIC_TYPES.get(generic)!(type))
    return refuse(scope, ST.wrongType, { text: textOf(span), from: type.name, to: generic }, span);
  const pValue = byteAddress(asPlace(value, scope));
  return systemStructure('ANYTYPE', { pValue, diSize: dint(type.size), TypeClass: typeClass(type, scope) }, scope);
}

export function variableInfo(value: Expression, span: Span, scope: Scope): Expression {
  const { type } = value;
  const bitsOf = ({ size }: Type): Expression => constant(BigInt(size * 8), LINT);
  const members = {
    ByteAddress: addressOf(asPlace(value, scope)),
    BitNr: dint(-1),
    BitSize: bitsOf(type),
    TypeClass: typeClass(type, scope),
    TypeName: stringConstant(type.name),
    Symbol: stringConstant(textOf(span)),
    ...(type.kind === 'array' && {
      NumElements: dint(type.count),
      BaseTypeClass: typeClass(type.element, scope),
      ElemBitSize: bitsOf(type.element),
    }),
  };
  return systemStructure('VAR_INFO', members, scope);
}
