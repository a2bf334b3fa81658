defmodule Copse.Document.Reader do
  @moduledoc false
  # Checks a document in plain maps and builds its tree. Cycles are looked for only once every
  # record is sound.

  import Copse.Result, only: [show: 1]

  alias Copse.JSON.{Number, UTF16}
  alias Copse.{Data, Problem, Result, Siblings, Store, Walk}

  @spec read(term) :: Result.t(Copse.t())
  def read(document) do
    with [] <- problems(document),
         tree = build(document),
         [] <- cycles(tree, document) do
      {:ok, tree}
    else
      problems -> Problem.refuse("document", problems)
    end
  end

  defp problems(document) do
    if Data.object?(document),
      do: Enum.flat_map(document, fn {id, record} -> record_problems(id, record, document) end),
      else: [Problem.expected("an object of records under their IDs", document, [])]
  end

  defp record_problems(id, record, document) do
    cond do
      not Data.string?(id) ->
        [Problem.expected("a UTF-8 string as a key", id, [])]

      not Data.object?(record) ->
        [Problem.expected("a record", record, [id])]

      true ->
        Problem.fields(record, ["id", "parent", "index"], ["data"], [id]) ++
          Enum.flat_map(record, fn {field, value} ->
            field_problems(field, value, id, document)
          end)
    end
  end

  defp field_problems("id", id, id, _document), do: []

  defp field_problems("id", other, id, _document) when is_binary(other) do
    [Problem.new(:id_mismatch, ["id", id], "the ID #{show(other)} must be its key, #{show(id)}")]
  end

  defp field_problems("id", other, id, _), do: [Problem.expected("a string", other, ["id", id])]
  defp field_problems("parent", nil, _id, _document), do: []

  defp field_problems("parent", parent, id, document) when is_binary(parent) do
    if is_map_key(document, parent) do
      []
    else
      message = "the parent #{show(parent)} has no record; add it, or use null for the top level"
      [Problem.new(:missing_parent, ["parent", id], message)]
    end
  end

  defp field_problems("parent", other, id, _document),
    do: [Problem.expected("a string or null", other, ["parent", id])]

  defp field_problems("index", other, id, _document) when not is_number(other),
    do: [Problem.expected("a number", other, ["index", id])]

  defp field_problems(field, value, id, _document) when field in ["index", "data"],
    do: Data.problems(value, [field, id])

  defp field_problems(_unknown, _value, _id, _document), do: []

  defp build(document) do
    nodes = :maps.map(fn _id, record -> {parent(record), record["data"]} end, document)

    children =
      document
      |> Map.values()
      |> Enum.group_by(&parent/1)
      |> Map.new(fn {parent, records} -> {parent, siblings(records)} end)

    Store.new(nodes, children)
  end

  defp parent(record), do: record["parent"] || :root

  defp siblings(records) do
    records
    |> Enum.map(fn %{"index" => index, "id" => id} ->
      {Number.nearest(index), UTF16.key(id), id}
    end)
    |> Enum.sort()
    |> Enum.map(&elem(&1, 2))
    |> Siblings.new()
  end

  # Every parent exists, so a node that a walk from the root misses is in a cycle or below one.
  defp cycles(tree, document) do
    if Enum.count(Walk.subtree(tree, :root, :depth_first)) == Store.size(tree) do
      []
    else
      {problems, _seen} =
        document |> Map.keys() |> Enum.flat_map_reduce(%{root: :root}, &climb(tree, &1, &1, &2))

      problems
    end
  end

  # Marks each ancestor with where the climb started. Meeting its own mark closes a cycle.
  defp climb(tree, id, start, seen) do
    case seen do
      %{^id => ^start} -> {[cycle(id)], seen}
      %{^id => _earlier} -> {[], seen}
      %{} -> climb(tree, Store.parent(tree, id), start, Map.put(seen, id, start))
    end
  end

  defp cycle(id) do
    Problem.new(:cycle, ["parent", id], "#{show(id)} is its own ancestor; give it another parent")
  end
end
