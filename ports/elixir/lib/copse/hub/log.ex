defmodule Copse.Hub.Log do
  @moduledoc false
  # A hub's newest entries, under their versions, for replicas that were away only briefly.

  alias Copse.Hub.Entry

  # The spec counts 16 MiB of text. An entry is measured here with its author, so leave room.
  @max_bytes 32 * 1024 * 1024

  defstruct [:limit, entries: %{}, bytes: 0]

  @type t :: %__MODULE__{
          limit: non_neg_integer,
          entries: %{pos_integer => Entry.t()},
          bytes: non_neg_integer
        }

  @spec new(non_neg_integer) :: t
  def new(limit), do: %__MODULE__{limit: limit}

  @spec add(t, Entry.t()) :: t
  def add(log, entry) do
    entries = Map.put(log.entries, entry.version, entry)
    trim(%{log | entries: entries, bytes: log.bytes + Entry.size(entry)}, entry.version)
  end

  @doc "The entries after `version`, up to the `newest`, if it still has them all."
  @spec since(t, non_neg_integer, non_neg_integer) :: [Entry.t()] | nil
  def since(log, version, newest) do
    if newest - version <= map_size(log.entries),
      do: Enum.map((version + 1)..newest//1, &Map.fetch!(log.entries, &1))
  end

  defp trim(log, newest) when map_size(log.entries) > log.limit or log.bytes > @max_bytes do
    {oldest, entries} = Map.pop!(log.entries, newest - map_size(log.entries) + 1)
    trim(%{log | entries: entries, bytes: log.bytes - Entry.size(oldest)}, newest)
  end

  defp trim(log, _newest), do: log
end
