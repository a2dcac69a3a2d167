// The kernels build every vector on a scratch stack, so that formulas read as formulas. The engine keeps all those loads and
// stores. This pass turns each temporary whose address never leaves its function into locals, one for each field.
// It works on Binaryen's flat text form, in which every operand is a constant or a `local.get`.

type Node = string | Node[];
type List = Node[];

/** The function that takes room on the scratch stack. It must not have been inlined. */
export const ALLOCATOR = 'temporaryBytes';

/** Loads and stores of a whole value. Any other use of an address makes its temporary stay in memory. */
const ACCESS = /^(i32|i64|f32|f64|v128)\.(load|store)$/;
const BYTES: Record<string, number> = { i32: 4, f32: 4, i64: 8, f64: 8, v128: 16 };

export function replaceTemporaries(flatModule: string): string {
  const module = parse(flatModule);
  // A matrix holds the addresses of its columns, which come free in the round after it.
  for (const part of module) if (is(part, 'func')) while (replaceInFunction(part));
  return print(module);
}

/** Returns whether it replaced any. */
function replaceInFunction(func: List): boolean {
  const owners = ownersOfAddresses(func);
  const fields = new Map([...owners.values()].map((owner) => [owner, new Map<number, string>()]));
  const ownerOf = (node: Node): string | undefined => (is(node, 'local.get') ? owners.get(String(node[1])) : undefined);

  visit(func, (node) => {
    if (is(node, 'local.set') && owners.has(String(node[1]))) return;
    const access = accessOf(node);
    for (const operand of node) {
      const owner = ownerOf(operand);
      const own = owner && fields.get(owner);
      if (!own) continue;
      if (operand === access?.address && fits(own, access)) own.set(access.offset, access.type);
      else fields.delete(owner);
    }
  });

  const fieldName = (owner: string, offset: number): string => `${owner}.${offset}`;
  visit(func, (node) => {
    const access = accessOf(node);
    const owner = access ? ownerOf(access.address) : is(node, 'local.set') ? owners.get(String(node[1])) : undefined;
    if (!owner || !fields.has(owner)) return;
    if (!access) node.splice(0, node.length, 'nop');
    else if (access.value) node.splice(0, node.length, 'local.set', fieldName(owner, access.offset), access.value);
    else node.splice(0, node.length, 'local.get', fieldName(owner, access.offset));
  });
  const locals = [...fields].flatMap(([owner, own]) =>
    [...own].map(([at, type]) => ['local', fieldName(owner, at), type]),
  );
  func.splice(func.findLastIndex((part) => is(part, 'local')) + 1, 0, ...locals);
  return fields.size > 0;
}

/** For each local that always holds the latest address from one allocation, the local that first received it. */
function ownersOfAddresses(func: List): Map<string, string> {
  const owners = new Map<string, string>();
  for (const [local, value] of singleAssignments(func)) {
    const copied = is(value, 'local.get') ? owners.get(String(value[1])) : undefined;
    if (copied) owners.set(local, copied);
    else if (is(value, 'call') && String(value[1]).includes(ALLOCATOR)) owners.set(local, local);
  }
  return owners;
}

/** The locals that are set once, on every way to each of their uses, with their values. */
function singleAssignments(func: List): Map<string, Node> {
  const values = new Map<string, Node>();
  const unsure = new Set(func.filter((part) => is(part, 'param')).map((part) => String(part[1])));
  const surelySet = new Set<string>();
  const walk = (node: List, scope: string[]): void => {
    const name = String(node[1]);
    // Control can skip part of an arm or of a block with a label, so what is set there is not sure afterwards.
    const isSkippable = is(node, 'then') || is(node, 'else') || (is(node, 'block') && typeof node[1] === 'string');
    const own = isSkippable ? [] : scope;
    for (const child of node) if (Array.isArray(child)) walk(child, own);
    if (isSkippable) for (const local of own) surelySet.delete(local);

    if (is(node, 'local.get') && !surelySet.has(name)) unsure.add(name);
    if (!is(node, 'local.set')) return;
    if (values.has(name)) unsure.add(name);
    values.set(name, node[2]);
    surelySet.add(name);
    scope.push(name);
  };
  walk(func, []);
  for (const local of unsure) values.delete(local);
  return values;
}

interface Access {
  type: string;
  offset: number;
  address: Node;
  /** Of a store. */
  value?: Node;
}

function accessOf(node: List): Access | undefined {
  const type = ACCESS.exec(String(node[0]))?.[1];
  if (!type) return undefined;
  const [address, value] = node.filter((part) => Array.isArray(part));
  const offset = node.find((part) => typeof part === 'string' && part.startsWith('offset='));
  return { type, offset: Number(offset?.slice('offset='.length) ?? 0), address, value };
}

/** Whether the access is to one of these fields as it stands, or clear of them all. */
function fits(fields: Map<number, string>, { offset, type }: Access): boolean {
  return [...fields].every(([at, its]) =>
    at === offset ? its === type : at + BYTES[its] <= offset || offset + BYTES[type] <= at,
  );
}

const is = (node: Node, head: string): node is [string, ...Node[]] => Array.isArray(node) && node[0] === head;

function visit(node: List, act: (node: List) => void): void {
  for (const child of node) if (Array.isArray(child)) visit(child, act);
  act(node);
}

function parse(text: string): List {
  const open: List[] = [[]];
  for (const [token] of text.matchAll(/;;.*|[()]|\$?"(?:[^"\\]|\\.)*"|[^\s()]+/g)) {
    if (token.startsWith(';;')) continue;
    const node = token === '(' ? [] : token;
    if (token === ')') open.pop();
    else open[open.length - 1].push(node);
    if (Array.isArray(node)) open.push(node);
  }
  return open[0][0] as List;
}

const print = (node: Node): string => (Array.isArray(node) ? `(${node.map(print).join(' ')})` : node);
