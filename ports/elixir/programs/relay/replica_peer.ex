defmodule Copse.Programs.Relay.ReplicaPeer do
  @moduledoc false
  # Holds a `Copse.Replica` in one process, keeps it connected over TCP, and edits it at random.

  alias Copse.Programs.Lines
  alias Copse.Programs.Relay.{Edits, Socket}
  alias Copse.{Document, Replica}

  @edit_ms 2
  @reconnect_ms 10

  defstruct [:replica, :port, :name, :edits, :socket, unfinished: "", made: 0, stage: :waiting]

  @spec run(:inet.port_number(), String.t(), integer, non_neg_integer) :: :ok
  def run(port, name, seed, edits) do
    _ = :rand.seed(:exsss, seed)
    peer = self()

    spawn_link(fn ->
      Enum.each(IO.binstream(:stdio, :line), fn _line -> send(peer, :digest) end)
      send(peer, :stop)
    end)

    send(peer, :connect)
    loop(%__MODULE__{replica: Replica.new(), port: port, name: name, edits: edits})
  end

  defp loop(state) do
    receive do
      :stop -> :ok
      message -> message |> handle(state) |> advance() |> loop()
    end
  end

  defp handle(:digest, state) do
    Lines.write(%{"digest" => state.replica |> Replica.tree() |> Document.digest()})
    state
  end

  defp handle(:connect, state) do
    case Socket.connect(state.port) do
      {:ok, socket} ->
        step(%{state | socket: socket, unfinished: ""}, Replica.connect(state.replica))

      {:error, _reason} ->
        later(state, :connect, @reconnect_ms)
    end
  end

  defp handle({:tcp, socket, bytes}, %{socket: socket} = state) do
    {lines, unfinished} = Socket.lines(state.unfinished, bytes)

    Enum.reduce(
      lines,
      %{state | unfinished: unfinished},
      &step(&2, Replica.deliver(&2.replica, &1))
    )
  end

  defp handle({:tcp_error, socket, _reason}, state), do: handle({:tcp_closed, socket}, state)

  defp handle({:tcp_closed, socket}, %{socket: socket} = state) do
    :ok = :gen_tcp.close(socket)

    later(
      %{state | socket: nil, replica: Replica.disconnect(state.replica)},
      :connect,
      @reconnect_ms
    )
  end

  defp handle(:edit, state) when state.made < state.edits do
    edit = &(&1 |> Edits.change() |> Copse.create("#{state.name}-#{state.made}", "receipts"))
    {:ok, replica, output} = Replica.update(state.replica, edit)
    %{state | made: state.made + 1} |> step({replica, output}) |> later(:edit, @edit_ms)
  end

  defp handle(_from_an_old_socket_or_past_the_last_edit, state), do: state

  defp step(state, {replica, output}) do
    if output.error, do: Lines.stop(1, "#{output.error.code}: #{output.error.message}")
    Enum.each(output.messages, &Socket.write(state.socket, &1))
    Enum.each(output.refused, &report/1)
    %{state | replica: replica}
  end

  defp report(%{changes: changes, code: code, may_have_landed: may_have_landed?}) do
    receipt = List.last(changes).id

    Lines.write(%{
      "refused" => receipt,
      "code" => to_string(code),
      "mayHaveLanded" => may_have_landed?
    })
  end

  defp advance(%{stage: :waiting} = state) do
    if Replica.status(state.replica) == :in_step,
      do: later(%{state | stage: :editing}, :edit, 0),
      else: state
  end

  defp advance(%{stage: :editing, made: edits, edits: edits} = state) do
    if Replica.pending(state.replica) == 0 do
      Lines.write(%{"done" => true})
      %{state | stage: :done}
    else
      state
    end
  end

  defp advance(state), do: state

  defp later(state, message, milliseconds) do
    _timer = Process.send_after(self(), message, milliseconds)
    state
  end
end
