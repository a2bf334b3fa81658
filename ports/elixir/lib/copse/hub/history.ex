defmodule Copse.Hub.History do
  @moduledoc false
  # Moves a hub on by an entry, whether a new one or one read back from the store.

  import Copse.Result, only: [fail: 2]

  alias Copse.Hub.{Entry, Log, Memory}
  alias Copse.Sync.Schema
  alias Copse.{Change, Hub, Op, Result}

  @doc "Makes the next entry of `changes`, which led to `tree`, with any `run`, `seq` and `refusal`."
  @spec append(Hub.t(), Copse.t(), [Change.t()], map) :: {Hub.t(), Entry.t()}
  def append(hub, tree, changes, author) do
    ops = Enum.map(changes, &Op.of_change/1)
    add(hub, tree, Map.merge(author, %{epoch: hub.epoch, version: hub.at.version + 1, ops: ops}))
  end

  @doc "Applies those of the stored entries that are later than the hub's position."
  @spec replay(Hub.t(), Enumerable.t()) :: Result.t(Hub.t())
  def replay(hub, texts) do
    with {:ok, entries} <- Result.reduce(texts, [], &read(&1, &2, hub.at.version)),
         do: entries |> Enum.reverse() |> Result.reduce(hub, &redo/2)
  end

  # A store that reported a failure may have kept the entries all the same. Nobody heard of them,
  # and the hub went on to use their versions again, so an entry replaces all from its version on.
  defp read(text, entries, saved_version) do
    with {:ok, entry} <- Schema.read(text, :entry, "entry of the log") do
      earlier = Enum.drop_while(entries, &(&1.version >= entry.version))
      {:ok, if(entry.version > saved_version, do: [entry | earlier], else: earlier)}
    end
  end

  defp redo(%{version: version}, hub) when version != hub.at.version + 1,
    do: fail(:invalid_document, "the log goes from version #{hub.at.version} to #{version}")

  defp redo(entry, hub) do
    case Op.apply_all(hub.tree, entry.ops) do
      {:ok, tree} ->
        {:ok, hub |> add(tree, entry) |> elem(0)}

      {:error, error} ->
        fail(
          :invalid_document,
          "version #{entry.version} of the log does not apply: #{error.message}"
        )
    end
  end

  defp add(hub, tree, fields) do
    entry = Entry.new(fields)
    at = Map.take(fields, [:epoch, :version])
    memory = Memory.note(hub.memory, fields)
    {%{hub | tree: tree, at: at, memory: memory, log: Log.add(hub.log, entry)}, entry}
  end
end
