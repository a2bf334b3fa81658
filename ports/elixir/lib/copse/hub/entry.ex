defmodule Copse.Hub.Entry do
  @moduledoc false
  # One item of a hub's log, written once as its author hears it and once as the others do.

  alias Copse.Sync.Wire

  @enforce_keys [:version, :run, :whole, :public]
  defstruct @enforce_keys

  @type t :: %__MODULE__{
          version: pos_integer,
          run: String.t() | nil,
          whole: String.t(),
          public: String.t()
        }

  @spec new(map) :: t
  def new(fields) do
    fields = %{fields | ops: {:json, Wire.encode(fields.ops)}}

    %__MODULE__{
      version: fields.version,
      run: fields[:run],
      whole: Wire.encode(fields),
      public: fields |> Map.take([:epoch, :version, :ops]) |> Wire.encode()
    }
  end

  @doc "The entry as a connection may hear it, given the runs of its last hello."
  @spec seen_by(t, MapSet.t(String.t())) :: {:json, String.t()}
  def seen_by(entry, runs),
    do: {:json, if(MapSet.member?(runs, entry.run), do: entry.whole, else: entry.public)}

  @spec size(t) :: pos_integer
  def size(entry), do: byte_size(entry.whole)
end
