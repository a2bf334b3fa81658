defmodule Copse.Hub.Memory do
  @moduledoc false
  # What a hub remembers of epochs, runs and refusals, so that each proposal lands once and its
  # author learns how it ended. See "What a hub remembers" in spec/sync.md.
  #
  # `idle` has the same runs as `runs`, under the version of each one's newest entry.

  alias Copse.Result

  defstruct [
    :limit,
    :epochs,
    :forgotten,
    runs: %{},
    idle: :gb_trees.empty(),
    refusals: :queue.new(),
    refusal_count: 0
  ]

  @type t :: %__MODULE__{}
  @typep position :: %{epoch: String.t(), version: non_neg_integer}

  @spec new(String.t(), pos_integer) :: t
  def new(epoch, limit), do: %__MODULE__{limit: limit, epochs: %{epoch => 0}}

  @spec epoch?(t, String.t()) :: boolean
  def epoch?(memory, epoch), do: is_map_key(memory.epochs, epoch)

  @spec on_history?(t, position) :: boolean
  def on_history?(memory, at), do: at.version <= Map.get(memory.epochs, at.epoch, -1)

  @doc "Whether a proposal is no later than the last that is remembered of its run."
  @spec had?(t, %{optional(atom) => term, run: String.t(), seq: pos_integer}) :: boolean
  def had?(memory, %{run: run, seq: seq}), do: seq <= span(memory, run).last

  @spec sure?(t, String.t(), non_neg_integer) :: boolean
  def sure?(%{forgotten: nil}, _run, _version), do: true

  def sure?(%{forgotten: forgotten} = memory, run, version),
    do: is_map_key(memory.runs, run) or version >= forgotten.horizon or run > forgotten.greatest

  @doc "Reports on each run, all but its `resend`."
  @spec reports(t, [String.t()]) :: [map]
  def reports(memory, runs) do
    refusals =
      memory.refusals |> :queue.to_list() |> Enum.group_by(& &1.run, &Map.delete(&1, :run))

    for run <- Enum.uniq(runs) do
      %{first: first, last: last} = span(memory, run)
      known = refusals |> Map.get(run, []) |> Enum.filter(&(&1.seq in first..last//1))
      %{run: run, first: first, last: last, refusals: known}
    end
  end

  @spec note(t, map) :: t
  def note(memory, entry) do
    %{memory | epochs: Map.put(memory.epochs, entry.epoch, entry.version)}
    |> note_run(entry)
    |> note_refusal(entry)
    |> trim()
  end

  @spec save(t) :: map
  def save(memory) do
    %{
      epochs: for({epoch, version} <- memory.epochs, do: %{epoch: epoch, version: version}),
      runs: for({run, span} <- memory.runs, do: Map.put(span, :run, run)),
      refusals: :queue.to_list(memory.refusals),
      forgotten: memory.forgotten
    }
  end

  @spec restore(map, pos_integer) :: Result.t(t)
  def restore(saved, limit) do
    runs = Map.new(saved.runs, &Map.pop!(&1, :run))
    idle = Map.new(runs, fn {run, span} -> {span.version, run} end)

    memory = %__MODULE__{
      limit: limit,
      epochs: Map.new(saved.epochs, &{&1.epoch, &1.version}),
      runs: runs,
      idle: idle |> Enum.sort() |> :gb_trees.from_orddict(),
      refusals: :queue.from_list(saved.refusals),
      refusal_count: length(saved.refusals),
      forgotten: saved.forgotten
    }

    if map_size(idle) == length(saved.runs),
      do: {:ok, memory},
      else: Result.fail(:invalid_document, "two runs of the saved hub share an ID or a version")
  end

  defp span(memory, run), do: Map.get(memory.runs, run, %{first: 1, last: 0, version: nil})

  defp note_run(memory, %{run: run, seq: seq, version: version}) do
    old = span(memory, run)

    span = %{
      first: if(seq == old.last + 1, do: old.first, else: seq),
      last: seq,
      version: version
    }

    idle = :gb_trees.enter(version, run, :gb_trees.delete_any(old.version, memory.idle))
    %{memory | runs: Map.put(memory.runs, run, span), idle: idle}
  end

  defp note_run(memory, _own_edit), do: memory

  defp note_refusal(memory, %{run: run, seq: seq, refusal: refusal}) do
    refusals = :queue.in(Map.merge(refusal, %{run: run, seq: seq}), memory.refusals)
    %{memory | refusals: refusals, refusal_count: memory.refusal_count + 1}
  end

  defp note_refusal(memory, _entry), do: memory

  defp trim(%{limit: limit} = memory) do
    cond do
      map_size(memory.epochs) > limit -> memory |> forget_epoch() |> trim()
      map_size(memory.runs) > limit -> memory |> forget_run() |> trim()
      memory.refusal_count > limit -> memory |> forget_refusal() |> trim()
      true -> memory
    end
  end

  defp forget_epoch(memory) do
    {oldest, _version} = Enum.min_by(memory.epochs, &elem(&1, 1))
    %{memory | epochs: Map.delete(memory.epochs, oldest)}
  end

  defp forget_run(memory) do
    {version, run, idle} = :gb_trees.take_smallest(memory.idle)
    greatest = if memory.forgotten, do: max(run, memory.forgotten.greatest), else: run
    forgotten = %{horizon: version, greatest: greatest}
    %{memory | runs: Map.delete(memory.runs, run), idle: idle, forgotten: forgotten}
  end

  defp forget_refusal(memory) do
    {{:value, %{run: run, seq: seq}}, refusals} = :queue.out(memory.refusals)
    runs = Map.replace_lazy(memory.runs, run, &%{&1 | first: max(&1.first, seq + 1)})
    %{memory | runs: runs, refusals: refusals, refusal_count: memory.refusal_count - 1}
  end
end
