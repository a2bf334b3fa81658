defmodule Copse.Replica.Sending do
  @moduledoc false
  # A replica's two messages.

  alias Copse.Replica
  alias Copse.Replica.{Output, Proposal}
  alias Copse.Sync.Wire

  # More than a propose can have around its proposals, with the longest IDs and numbers.
  @envelope_bytes 512

  @doc "Adds a hello to the output. The replica is then catching up."
  @spec hello(Replica.t(), Output.t(), whole: true) :: {Replica.t(), Output.t()}
  def hello(replica, output, extra \\ []) do
    replica = %{replica | status: :catching_up, hellos: replica.hellos + 1, overheard: 0}
    runs = Enum.uniq(Enum.map(:queue.to_list(replica.pending), & &1.run) ++ [replica.run])
    fields = Enum.into(extra, %{session: session(replica), at: replica.at, runs: runs})
    {replica, %{output | messages: [Wire.message(:hello, fields)]}}
  end

  @doc "The session of the last hello."
  @spec session(Replica.t()) :: String.t()
  def session(replica), do: "#{replica.run}.#{replica.hellos}"

  @doc "Packs proposals, which come just after the pending one `follows`, into few messages."
  @spec propose(Replica.t(), [Proposal.t()], Proposal.t() | nil) :: [String.t()]
  def propose(replica, proposals, follows) do
    room = replica.max_bytes - @envelope_bytes
    proposals |> Enum.map(&{&1, write(&1, room)}) |> pack(follows, replica.at, room)
  end

  defp pack([], _follows, _at, _room), do: []

  defp pack(written, follows, at, room) do
    {texts, last, rest} = fill(written, room, [], nil)
    fields = %{at: at, follows: follows && author(follows), proposals: texts}
    [Wire.message(:propose, fields) | pack(rest, last, at, room)]
  end

  defp fill([{proposal, text} | rest], room, texts, _last) when byte_size(text) <= room,
    do: fill(rest, room - byte_size(text) - 1, [{:json, text} | texts], proposal)

  defp fill(rest, _room, texts, last), do: {Enum.reverse(texts), last, rest}

  # One that can never fit is withdrawn, so that it still gets its answer in order.
  defp write(proposal, room) do
    case proposal |> Map.take([:run, :seq, :changes]) |> Wire.encode() do
      text when byte_size(text) <= room ->
        text

      text ->
        message =
          "the edit takes #{byte_size(text)} bytes, and a message has room for #{room}; split it"

        proposal
        |> author()
        |> Map.put(:refusal, %{code: :limit_exceeded, message: message})
        |> Wire.encode()
    end
  end

  defp author(proposal), do: Map.take(proposal, [:run, :seq])
end
