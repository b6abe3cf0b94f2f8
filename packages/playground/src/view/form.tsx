import type { Registry } from "@dispersive/kernel/internal";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Field, fieldAt, sectionsOf } from "../problem/fields.ts";
import { keyOf, type Path, type Setup } from "../problem/setup.ts";
import type { Fault } from "../worker/protocol.ts";
import { FaultText } from "./fault-text.tsx";
import { Icon } from "./icon.tsx";

interface Editing {
  /** The field at fault. */
  readonly blamed: Field | undefined;
  readonly fault: Fault | undefined;
  onEdit(path: Path, value: unknown): void;
}

type Props = { readonly field: Field; readonly editing: Editing };

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A plain number is stored as one, and anything else as a formula. */
function readValue(text: string): unknown {
  const trimmed = text.trim();
  return NUMBER.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed || undefined;
}

function readLines(text: string): string | string[] {
  const lines = text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter(Boolean);
  return lines.length > 1 ? lines : (lines[0] ?? "");
}

const textOf = (value: unknown): string => (typeof value === "string" ? value : (JSON.stringify(value) ?? ""));

function statusOf({ field, editing }: Props): { "aria-invalid": boolean; "aria-describedby": string | undefined } {
  const isBlamed = field === editing.blamed;
  return { "aria-invalid": isBlamed, "aria-describedby": isBlamed ? "fault" : undefined };
}

function Text({ field, editing }: Props): VNode {
  // What is typed stays as it is while it means the stored value, as "1." does 1.
  const [typed, setTyped] = useState<string>();
  const { value, fallback } = field.text ?? {};
  const key = keyOf(field.path);
  const read = field.isLines ? readLines : readValue;
  const meaningOf = (text: string): unknown =>
    field.isLines ? [readLines(text)].flat().join("\n") : (readValue(text) ?? "");
  return (
    <textarea
      {...statusOf({ field, editing })}
      name={key}
      aria-label={key}
      rows={1}
      spellcheck={false}
      autocapitalize="off"
      autocomplete="off"
      placeholder={field.path[0] === "output" ? "" : textOf(fallback)}
      value={typed !== undefined && meaningOf(typed) === value ? typed : textOf(value)}
      onKeyDown={(event): void => void (event.key === "Enter" && !field.isLines && event.preventDefault())}
      onInput={({ currentTarget }): void => {
        setTyped(currentTarget.value);
        // A constant keeps its row while it is empty.
        editing.onEdit(field.path, read(currentTarget.value) ?? (field.isRemovable ? "" : undefined));
      }}
    />
  );
}

function Select({ field, editing }: Props): VNode {
  const { choices = [], chosen } = field.select ?? {};
  const key = keyOf(field.path);
  return (
    <select
      {...(field.text ? {} : statusOf({ field, editing }))}
      name={field.text ? `${key}:form` : key}
      aria-label={field.text ? `Form of ${key}` : key}
      value={chosen}
      onChange={({ currentTarget }): void => editing.onEdit(field.path, choices[currentTarget.selectedIndex].value)}
    >
      {choices.map(({ label }) => (
        <option key={label} value={label}>
          {label}
        </option>
      ))}
    </select>
  );
}

function NewKey({ field, editing }: Props): VNode {
  const [name, setName] = useState("");
  const isNew = name.trim() !== "" && !field.children.some(({ label }) => label === name.trim());
  const add = (event: Event): void => {
    event.preventDefault();
    if (isNew) editing.onEdit([...field.path, name.trim()], field.addition?.value);
    setName("");
  };
  return (
    <form class="new-key" onSubmit={add}>
      <input
        aria-label={`New name in ${keyOf(field.path)}`}
        placeholder="new name"
        autocapitalize="off"
        value={name}
        onInput={({ currentTarget }): void => setName(currentTarget.value)}
      />
      <button type="submit" disabled={!isNew}>
        Add
      </button>
    </form>
  );
}

/** A small table, such as an axis, takes one line. A fault in it is told below that line. */
function FieldView({ field, editing, isInRow }: Props & { isInRow?: boolean }): VNode {
  const { path, label, about, text, select, children, addition, summary } = field;
  const key = keyOf(path);
  const { fault, blamed, onEdit } = editing;
  // A field that is emptied while typing stays in its place.
  const seen = useRef(new Set<string>()).current;
  const [isOpen, setOpen] = useState(false);
  for (const child of children) if (!child.isSpare || child === blamed) seen.add(child.label);
  const shown = children.filter((child) => isOpen || seen.has(child.label));
  const spare = children.filter((child) => !shown.includes(child)).map((child) => child.label);
  const isSmall = (path.length > 1 && !addition && label !== "groundState") || (key === "time" && !isOpen);
  const isRow = isSmall && shown.length > 1 && !select && shown.every((child) => child.text);
  const note = (
    <p id="fault" class="fault">
      <FaultText detail={fault?.detail ?? ""} />
    </p>
  );
  return (
    <div
      class={`field ${field.isLines ? "section lines" : path.length === 1 ? "section" : ""} ${isRow ? "row" : ""}`}
      data-key={key}
    >
      <span class="name">{label}</span>
      {select && <Select field={field} editing={editing} />}
      {text && <Text field={field} editing={editing} />}
      {field.isRemovable && (
        <button type="button" class="remove" aria-label={`Remove ${key}`} onClick={(): void => onEdit(path, undefined)}>
          <Icon name="remove" />
        </button>
      )}
      {(summary ?? about) && <p class="about">{summary ?? about}</p>}
      {blamed === field && !isInRow && note}
      {shown.length > 0 && (
        <div class="children">
          {shown.map((child) => (
            <FieldView key={keyOf(child.path)} field={child} editing={editing} isInRow={isRow} />
          ))}
        </div>
      )}
      {isRow && children.includes(blamed as Field) && note}
      {addition?.path && (
        <button
          type="button"
          aria-label={`Add to ${key}`}
          onClick={(): void => onEdit(addition.path ?? path, addition.value)}
        >
          Add
        </button>
      )}
      {addition && !addition.path && <NewKey field={field} editing={editing} />}
      {spare.length > 0 && (
        <button type="button" class="plain more" aria-label={`More of ${key}`} onClick={(): void => setOpen(true)}>
          More: {spare.join(", ")}
        </button>
      )}
    </div>
  );
}

interface FormProps extends Omit<Editing, "blamed"> {
  readonly setup: Setup;
  readonly registry: Registry;
}

export function Form({ setup, registry, fault, onEdit }: FormProps): VNode {
  const choices = registry.equations.map(({ name }) => ({ label: name, value: name }));
  const select = { choices, chosen: textOf(setup.problem.equation) };
  const fields = [{ path: ["equation"], label: "equation", select, children: [] }, ...sectionsOf(setup, registry)];
  const editing = { fault, onEdit, blamed: fault && fieldAt(fields, fault.key) };
  return (
    <div class="form">
      {fields.map((field) => (
        <FieldView key={field.label} field={field} editing={editing} />
      ))}
    </div>
  );
}
