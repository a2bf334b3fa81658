defmodule Copse.Replica.Receiving do
  @moduledoc false
  # What a replica does with each message, by its status. See "Receiving" in spec/sync.md.

  alias Copse.Replica
  alias Copse.Replica.{Output, Proposal, Sending, View}
  alias Copse.Sync.Records

  @spec handle(Replica.t(), map) :: {Replica.t(), Output.t()}
  def handle(replica, %{type: :error} = error),
    do: {replica, %Output{error: Proposal.reason(error)}}

  def handle(%{status: :in_step} = replica, %{type: :resync}),
    do: Sending.hello(replica, %Output{})

  def handle(%{status: :in_step} = replica, %{type: :entries} = message) do
    entries = Enum.filter(message.entries, &(&1.version > replica.at.version))

    cond do
      entries == [] ->
        {replica, %Output{}}

      message.session == Sending.session(replica) and run_on?(entries, replica.at) ->
        take(replica, entries, &{&1, &2})

      true ->
        Sending.hello(replica, %Output{})
    end
  end

  def handle(%{status: :catching_up} = replica, %{type: :entries, entries: entries}) do
    newest = Enum.reduce(entries, replica.overheard, &max(&1.version, &2))
    {%{replica | overheard: newest}, %Output{}}
  end

  def handle(%{status: :catching_up} = replica, %{type: :welcome} = welcome) do
    if welcome.session == Sending.session(replica),
      do: welcome(replica, welcome),
      else: {replica, %Output{}}
  end

  def handle(replica, _ignored), do: {replica, %Output{}}

  defp welcome(replica, %{entries: entries} = welcome) do
    if lead?(entries, replica.at, welcome.at),
      do: take(replica, entries, &step_in(&1, &2, welcome)),
      else: ask_for_whole(replica)
  end

  defp welcome(replica, welcome) do
    case Records.read(welcome.records) do
      {:ok, confirmed} ->
        {taken, output} = View.take_tree(%{replica | at: welcome.at}, confirmed, welcome.runs)
        step_in(taken, %{output | reset: if(welcome.reset, do: replica.tree)}, welcome)

      {:error, error} ->
        {replica, %Output{error: Map.take(error, [:code, :message])}}
    end
  end

  defp take(replica, entries, next) do
    case View.take_entries(replica, entries) do
      {:ok, replica, output} -> next.(replica, output)
      :damaged -> ask_for_whole(replica)
    end
  end

  defp step_in(replica, output, welcome) when replica.overheard > welcome.at.version,
    do: Sending.hello(replica, output)

  defp step_in(replica, output, welcome) do
    replica = %{replica | status: :in_step, max_bytes: welcome.maxBytes}

    {replica,
     %{output | messages: Sending.propose(replica, :queue.to_list(replica.pending), nil)}}
  end

  defp ask_for_whole(replica), do: Sending.hello(replica, %Output{}, whole: true)

  defp lead?(_entries, nil, _to), do: false

  defp lead?(entries, from, to),
    do: run_on?(entries, from) and Map.take(List.last(entries, from), [:epoch, :version]) == to

  defp run_on?(entries, at) do
    entries
    |> Enum.with_index(at.version + 1)
    |> Enum.all?(fn {entry, next} -> entry.version == next end)
  end
end
