defmodule Copse.Programs.Relay.Socket do
  @moduledoc false
  # Loopback TCP that carries a message a line.

  @loopback {127, 0, 0, 1}
  @options [:binary, nodelay: true]

  @spec listen() :: {:gen_tcp.socket(), :inet.port_number()}
  def listen do
    {:ok, listener} = :gen_tcp.listen(0, [{:ip, @loopback} | @options])
    {:ok, port} = :inet.port(listener)
    {listener, port}
  end

  @spec connect(:inet.port_number()) :: {:ok, :gen_tcp.socket()} | {:error, term}
  def connect(port), do: :gen_tcp.connect(@loopback, port, @options)

  @doc "Sends a message. If that fails, the socket's owner hears that it has closed."
  @spec write(:gen_tcp.socket(), String.t()) :: :ok
  def write(socket, text) do
    with {:error, _reason} <- :gen_tcp.send(socket, [text, ?\n]) do
      send(self(), {:tcp_closed, socket})
      :ok
    end
  end

  @doc "Adds bytes to an unfinished line. Gives the whole lines, and what is then unfinished."
  @spec lines(binary, binary) :: {[binary], binary}
  def lines(unfinished, bytes) do
    [first | others] = :binary.split(bytes, "\n", [:global])
    {rest, lines} = List.pop_at([unfinished <> first | others], -1)
    {lines, rest}
  end
end
