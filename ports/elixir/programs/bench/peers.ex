defmodule Copse.Programs.Bench.Peers do
  @moduledoc false
  # What a program would do without Copse. None of these checks its input or sorts its keys.
  #
  # A plain tree is two maps: each node's parent and data, and each parent's children, last first.

  alias Copse.Programs.Bench.Inputs

  @type plain ::
          {%{Copse.id() => {Copse.id_or_root(), Copse.data()}},
           %{Copse.id_or_root() => [Copse.id()]}}

  @spec plain(Inputs.plan()) :: plain
  def plain(plan) do
    Enum.reduce(plan, {%{}, %{}}, fn {id, parent, data}, {nodes, children} ->
      {Map.put(nodes, id, {parent, data}), Map.update(children, parent, [id], &[id | &1])}
    end)
  end

  @spec to_map(plain) :: Copse.Document.t()
  def to_map({nodes, children}) do
    records =
      for {parent, ids} <- children, {id, index} <- ids |> Enum.reverse() |> Enum.with_index() do
        {_parent, data} = Map.fetch!(nodes, id)

        {id,
         %{
           "id" => id,
           "parent" => if(parent != :root, do: parent),
           "index" => index,
           "data" => data
         }}
      end

    Map.new(records)
  end

  @spec from_map(Copse.Document.t()) :: plain
  def from_map(document) do
    nodes = :maps.map(fn _id, record -> {record["parent"] || :root, record["data"]} end, document)
    records = document |> Map.values() |> Enum.sort_by(& &1["index"], :desc)
    {nodes, Enum.group_by(records, &(&1["parent"] || :root), & &1["id"])}
  end

  @doc "OTP's graph, in ETS. It keeps no order among children."
  @spec digraph(Inputs.plan()) :: :digraph.graph()
  def digraph(plan) do
    graph = :digraph.new()
    :digraph.add_vertex(graph, :root)

    Enum.each(plan, fn {id, parent, data} ->
      :digraph.add_edge(graph, parent, :digraph.add_vertex(graph, id, data))
    end)

    graph
  end

  @doc "The JSON library in C, if it is installed. It is no dependency, so it is found by name."
  @spec jiffy() :: module | nil
  def jiffy do
    case Code.ensure_loaded(:jiffy) do
      {:module, jiffy} -> jiffy
      {:error, _reason} -> nil
    end
  end
end
