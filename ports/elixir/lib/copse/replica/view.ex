defmodule Copse.Replica.View do
  @moduledoc false
  # Keeps the tree that a replica shows equal to the hub's tree with the pending proposals on top.

  alias Copse.Replica.{Output, Proposal}
  alias Copse.{Change, Diff, Landing, Op, Replica}

  @doc "Shows `pending` landed in turn on `confirmed`."
  @spec show(Replica.t(), Copse.t(), [Proposal.t()]) :: Replica.t()
  def show(replica, confirmed, pending) do
    {pending, tree} = Enum.map_reduce(pending, confirmed, &land/2)
    %{replica | confirmed: confirmed, tree: tree, pending: :queue.from_list(pending)}
  end

  @doc "Takes entries that run on from the replica's position, or none if one does not apply."
  @spec take_entries(Replica.t(), [map]) :: {:ok, Replica.t(), Output.t()} | :damaged
  def take_entries(replica, []), do: {:ok, replica, %Output{}}

  def take_entries(replica, entries) do
    ops = Enum.flat_map(entries, & &1.ops)

    case Change.track(replica.confirmed, &Op.apply_all(&1, ops)) do
      {:ok, confirmed, changes} ->
        at = entries |> List.last() |> Map.take([:epoch, :version])
        {replica, surprises} = drop_foreseen(%{replica | at: at}, entries)
        rebase(replica, confirmed, surprises, changes)

      {:error, _error} ->
        :damaged
    end
  end

  @doc "Takes a whole tree, with the hub's report on each run."
  @spec take_tree(Replica.t(), Copse.t(), [map]) :: {Replica.t(), Output.t()}
  def take_tree(replica, confirmed, reports) do
    reports =
      Map.new(reports, &{&1.run, %{&1 | refusals: Map.new(&1.refusals, fn r -> {r.seq, r} end)}})

    {pending, refused} =
      Proposal.settle(:queue.to_list(replica.pending), &reported(reports[&1.run], &1.seq))

    shown = show(replica, confirmed, pending)
    {shown, %Output{changes: Diff.changes(replica.tree, shown.tree), refused: refused}}
  end

  defp land(proposal, tree) do
    case Landing.land(tree, proposal.changes) do
      {:ok, tree, landed} -> {%{proposal | landed: landed}, tree}
      {:error, _error} -> {%{proposal | landed: []}, tree}
    end
  end

  # An entry that confirms the oldest proposal, just as it was shown, leaves the view as it is. So
  # a writer on its own pays nothing for the proposals that are still on their way.
  defp drop_foreseen(replica, [entry | rest] = entries) do
    case :queue.out(replica.pending) do
      {{:value, oldest}, pending} ->
        if foreseen?(entry, oldest),
          do: drop_foreseen(%{replica | pending: pending}, rest),
          else: {replica, entries}

      {:empty, _pending} ->
        {replica, entries}
    end
  end

  defp drop_foreseen(replica, []), do: {replica, []}

  defp foreseen?(entry, proposal) do
    {entry[:run], entry[:seq], entry[:refusal]} == {proposal.run, proposal.seq, nil} and
      entry.ops == Enum.map(proposal.landed, &Op.of_change/1)
  end

  defp rebase(replica, confirmed, [], _changes),
    do: {:ok, %{replica | confirmed: confirmed}, %Output{}}

  # Only the nodes that the entries or a proposal touched can differ between the two views.
  defp rebase(replica, confirmed, entries, changes) do
    old = :queue.to_list(replica.pending)
    answers = Enum.reduce(entries, %{}, &note_answer/2)
    {pending, refused} = Proposal.settle(old, &answered(answers[&1.run], &1.seq))
    shown = show(replica, confirmed, pending)

    landed = Enum.flat_map(old ++ :queue.to_list(shown.pending), & &1.landed)
    touched = Enum.flat_map(changes ++ landed, &touched/1)

    {:ok, shown,
     %Output{changes: Diff.changes(replica.tree, shown.tree, touched), refused: refused}}
  end

  defp touched(%{op: :delete, removed: removed}), do: Enum.map(removed, & &1.id)
  defp touched(%{id: id}), do: [id]

  # For each run: the highest seq that was answered, and the outcome of each that came in order.
  defp note_answer(%{run: run, seq: seq} = entry, answers) do
    {highest, outcomes} = Map.get(answers, run, {0, %{}})
    answer = {seq, Map.put(outcomes, seq, outcome(entry[:refusal]))}
    if seq > highest, do: Map.put(answers, run, answer), else: answers
  end

  defp note_answer(_entry, answers), do: answers

  defp answered({highest, outcomes}, seq) when seq <= highest,
    do: Map.get(outcomes, seq, :unknown)

  defp answered(_answer, _seq), do: :pending

  defp reported(nil, _seq), do: :unknown
  defp reported(report, seq) when seq < report.first, do: :unknown
  defp reported(report, seq) when seq <= report.last, do: outcome(report.refusals[seq])
  defp reported(report, _seq), do: if(report.resend, do: :pending, else: :unknown)

  defp outcome(nil), do: :confirmed
  defp outcome(refusal), do: {:refused, refusal}
end
