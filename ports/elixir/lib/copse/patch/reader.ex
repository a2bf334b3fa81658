defmodule Copse.Patch.Reader do
  @moduledoc false
  # Checks a patch, as text or plain maps, against its schema. Every atom comes from a table
  # here, never from the input.

  alias Copse.{Check, Data, JSON, Op, Problem, Result}

  @kinds %{"create" => :create, "move" => :move, "set" => :set, "delete" => :delete}
  @strategies %{"refuse" => :refuse, "cascade" => :cascade, "reattach" => :reattach}

  @doc "Gives a patch's base, if it has one, and its ops."
  @spec read(term, term) ::
          {:ok, Copse.Document.digest() | nil, [Copse.Change.op()]} | Result.failure()
  def read(patch, opts) do
    with {:ok, patch} <- parse(patch, opts), :ok <- check(patch) do
      {:ok, patch["base"], Enum.map(patch["ops"], &op/1)}
    else
      {:error, error} -> {:error, %{error | op_index: op_index(error.problems)}}
    end
  end

  defp parse(text, opts) when is_binary(text), do: JSON.decode(text, "patch", opts)
  defp parse(map, opts), do: with(:ok <- Check.options(opts, [:max_bytes]), do: {:ok, map})

  defp check(patch) do
    case problems(patch) do
      [] -> :ok
      problems -> Problem.refuse("patch", problems)
    end
  end

  defp op_index([%{path: path} | _]) do
    with [_, digits] <- Regex.run(~r"\A/ops/(\d{1,15})(?:/|\z)", path),
         do: String.to_integer(digits)
  end

  defp op_index([]), do: nil

  defp problems(patch) do
    if Data.object?(patch),
      do: object_problems(patch, ["ops"], ["base"], []),
      else: [Problem.expected(~s(an object with "ops"), patch, [])]
  end

  defp op_problems(%{"op" => kind} = op, path) when is_map_key(@kinds, kind) do
    {required, optional} = Op.fields(@kinds[kind])
    object_problems(op, ["op" | names(required)], names(optional), path)
  end

  defp op_problems(%{"op" => kind}, path),
    do: [Problem.expected("create, move, set or delete", kind, ["op" | path])]

  defp op_problems(other, path), do: [Problem.expected(~s(an object with "op"), other, path)]

  defp object_problems(object, required, optional, path) do
    values =
      for {name, value} <- Map.take(object, required ++ optional),
          problem <- field_problems(name, value, [name | path]),
          do: problem

    Problem.fields(object, required, optional, path) ++ values
  end

  defp field_problems("ops", ops, path) when length(ops) >= 0 do
    ops |> Enum.with_index() |> Enum.flat_map(fn {op, i} -> op_problems(op, [i | path]) end)
  end

  defp field_problems("index", index, path) when is_integer(index), do: Data.problems(index, path)
  defp field_problems("data", data, path), do: Data.problems(data, path)
  defp field_problems(name, _value, _path) when name in ["op", "previous"], do: []

  defp field_problems(name, value, path) do
    {valid?, wanted} = kind(name, value)
    if valid?, do: [], else: [Problem.expected(wanted, value, path)]
  end

  defp kind("base", value), do: {Data.digest?(value), "64 lower-case hex digits"}
  defp kind("id", value), do: {Data.string?(value), "a string"}
  defp kind("parent", value), do: {value == nil or Data.string?(value), "a string or null"}
  defp kind("index", value), do: {is_float(value) and value == trunc(value), "an integer"}

  defp kind("strategy", value),
    do: {is_map_key(@strategies, value), "refuse, cascade or reattach"}

  defp kind("inPlace", value), do: {is_boolean(value), "a boolean"}
  defp kind("from", value), do: {Data.object?(value), "an object"}
  defp kind(name, value) when name in ["ops", "removed"], do: {Data.list?(value), "an array"}

  defp names(fields), do: Enum.map(fields, &Op.json_name/1)

  defp op(object), do: object |> Enum.flat_map(&field/1) |> Map.new()

  defp field({"op", kind}), do: [op: @kinds[kind]]
  defp field({"id", id}), do: [id: id]
  defp field({"parent", parent}), do: [parent: parent || :root]
  defp field({"index", index}), do: [index: trunc(index)]
  defp field({"data", data}), do: [data: data]
  defp field({"strategy", strategy}), do: [strategy: @strategies[strategy]]
  defp field({"inPlace", in_place?}), do: [in_place: in_place?]
  defp field({name, _value}) when name in ["from", "previous", "removed"], do: []
end
