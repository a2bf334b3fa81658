defmodule Copse.Hub.Proposals do
  @moduledoc false
  # Answers a propose: turns each proposal that is new to the hub into an entry.

  import Copse.Result, only: [fail: 2]

  alias Copse.Hub.{Entry, History, Memory}
  alias Copse.{Change, Data, Hub, Landing}

  # How much longer than a message its entries may be before the hub stops to send them.
  @max_growth 4 * 1024 * 1024
  @max_refusal 1000

  @doc "Gives each new entry with its changes, and whether the replica has to say hello again."
  @spec take(Hub.t(), map, message_bytes :: non_neg_integer, Hub.allow()) ::
          {Hub.t(), [{Entry.t(), [Change.t()]}], :done | :resync}
  def take(hub, %{at: at, follows: follows} = message, bytes, allow) do
    if Memory.on_history?(hub.memory, at) and
         (follows == nil or Memory.had?(hub.memory, follows)),
       do: take_each(message.proposals, hub, {at.version, allow}, bytes + @max_growth, []),
       else: {hub, [], :resync}
  end

  defp take_each([], hub, _sender, _room, made), do: {hub, Enum.reverse(made), :done}

  defp take_each([proposal | rest], hub, {version, allow} = sender, room, made) do
    cond do
      Memory.had?(hub.memory, proposal) ->
        take_each(rest, hub, sender, room, made)

      room < 0 or not Memory.sure?(hub.memory, proposal.run, version) ->
        {hub, Enum.reverse(made), :resync}

      true ->
        {tree, changes, outcome} = judge(hub, proposal, allow)
        author = proposal |> Map.take([:run, :seq]) |> Map.merge(outcome)
        {hub, entry} = History.append(hub, tree, changes, author)
        take_each(rest, hub, sender, room - Entry.size(entry), [{entry, changes} | made])
    end
  end

  defp judge(hub, %{refusal: refusal}, _allow), do: refuse(hub, refusal.code, refusal.message)

  defp judge(hub, proposal, allow) do
    with {:ok, tree, changes} <- Landing.land(hub.tree, proposal.changes, hub.max_bytes),
         :ok <- ask(allow, changes, tree) do
      {tree, changes, %{}}
    else
      {:error, error} -> refuse(hub, Atom.to_string(error.code), error.message)
    end
  end

  defp ask(_allow, [], _tree), do: :ok

  # Only `true` allows, so that a truthy `{:error, reason}` does not.
  defp ask(allow, changes, tree) do
    answer = allow.(changes, tree)

    cond do
      answer == true -> :ok
      Data.string?(answer) -> fail(:rule_violation, answer)
      true -> fail(:rule_violation, "this connection may not make these changes")
    end
  end

  defp refuse(hub, code, message),
    do: {hub.tree, [], %{refusal: %{code: shorten(code), message: shorten(message)}}}

  defp shorten(text) when byte_size(text) <= @max_refusal, do: text

  defp shorten(text),
    do: text |> Stream.unfold(&String.next_codepoint/1) |> Enum.take(@max_refusal) |> Enum.join()
end
