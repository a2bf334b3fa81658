defmodule Copse.Replica do
  @moduledoc """
  A copy of a hub's tree that can be edited at any time, online or not.

  It shows the hub's tree with its own pending edits on top. Each edit lands on the hub exactly
  once, or comes back with the reason. The hub may be in any runtime.

  A replica is an immutable value, with no process, socket or timer. Each step gives the next
  replica and a `Copse.Replica.Output`, whose messages you send.

      iex> {:ok, replica, _output} = Copse.Replica.update(Copse.Replica.new(), &Copse.create(&1, "a", :root))
      iex> {Copse.Replica.status(replica), Copse.Replica.pending(replica)}
      {:offline, 1}
      iex> {replica, %{messages: [_hello]}} = Copse.Replica.connect(replica)
      iex> Copse.Replica.status(replica)
      :catching_up
  """

  import Copse.Result, only: [fail: 2, show: 1, unwrap!: 1]

  alias Copse.Landing.Anchors
  alias Copse.Replica.{Output, Proposal, Receiving, Sending, View}
  alias Copse.Sync.{Name, Records, Schema, Wire}
  alias Copse.{Change, Check, Store}

  @max_message_bytes 256 * 1024 * 1024

  # `seq` and `hellos` count this run's. `overheard` is the newest version in any entries that
  # came since the last hello.
  defstruct [
    :run,
    :at,
    :max_bytes,
    confirmed: Copse.new(),
    tree: Copse.new(),
    pending: :queue.new(),
    status: :offline,
    seq: 0,
    hellos: 0,
    overheard: 0
  ]

  @typedoc "A replica. Its fields are private."
  @type t :: %__MODULE__{}

  @type status :: :offline | :catching_up | :in_step

  @doc """
  Returns an offline replica. The nodes of a given `:tree` become its first edit.

  `:run` names this start of the replica. It must be new each time and hard to guess, as the
  default is. It raises a `Copse.Error` for a bad option.
  """
  @spec new(tree: Copse.t(), run: String.t()) :: t
  def new(opts \\ []) do
    replica = unwrap!(build(opts, [:tree, :run]))
    tree = opts |> Keyword.get(:tree, Copse.new()) |> Store.bare()
    creates = Anchors.creates(tree)
    replica |> propose(tree, creates, Enum.map(creates, &Anchors.strip/1)) |> elem(0)
  end

  @doc "Returns the tree to show: the hub's, with the pending edits on top."
  @spec tree(t) :: Copse.t()
  def tree(%__MODULE__{tree: tree}), do: tree

  @doc "Returns the status. A replica is catching up from each hello until the hub's welcome."
  @spec status(t) :: status
  def status(%__MODULE__{status: status}), do: status

  @doc "Returns the number of edits that the hub has yet to answer."
  @spec pending(t) :: non_neg_integer
  def pending(%__MODULE__{pending: pending}), do: :queue.len(pending)

  @doc "Edits the tree, as one proposal to the hub. See `Copse.Change.track/2`."
  @spec update(t, Change.edit(reason)) :: {:ok, t, Output.t()} | {:error, reason}
        when reason: term
  def update(%__MODULE__{} = replica, edit) do
    with {:ok, tree, changes} <- Change.track(replica.tree, edit) do
      {replica, messages} = propose(replica, tree, Anchors.anchor(replica.tree, changes), changes)
      {:ok, replica, %Output{messages: messages, changes: changes}}
    end
  end

  @doc "Starts on a new connection, in place of any other. The output has the hello to send."
  @spec connect(t) :: {t, Output.t()}
  def connect(%__MODULE__{} = replica), do: Sending.hello(replica, %Output{})

  @doc "Goes offline. Pending edits wait for the next connection."
  @spec disconnect(t) :: t
  def disconnect(%__MODULE__{} = replica), do: %{replica | status: :offline}

  @doc """
  Takes a message from the hub. Rubbish changes nothing, and is the output's `:error`.

  It costs as much as the message and the pending edits, whatever the size of the tree, unless the
  hub sends all of that.
  """
  @spec deliver(t, binary) :: {t, Output.t()}
  def deliver(%__MODULE__{} = replica, text) do
    case Schema.read_message(text, :from_hub, @max_message_bytes) do
      {:ok, message} -> Receiving.handle(replica, message)
      {:error, error} -> {replica, %Output{error: Map.take(error, [:code, :message])}}
    end
  end

  @doc "Returns the hub's tree, the position and the pending edits as one line of JSON."
  @spec save(t) :: String.t()
  def save(%__MODULE__{} = replica) do
    pending =
      for proposal <- :queue.to_list(replica.pending),
          do: Map.take(proposal, [:run, :seq, :changes])

    Wire.message(:replica, %{
      at: replica.at,
      records: Records.write(replica.confirmed),
      pending: pending
    })
  end

  @doc """
  Starts an offline replica from a save. It fails with `:invalid_document` if that is damaged.

  An old save is safe: the hub skips the edits that it has already had.

      iex> saved = Copse.Replica.new(tree: outline("a(b)")) |> Copse.Replica.save()
      iex> {:ok, replica} = Copse.Replica.restore(saved)
      iex> {outline(Copse.Replica.tree(replica)), Copse.Replica.pending(replica)}
      {"a(b)", 1}
  """
  @spec restore(binary, run: String.t()) :: {:ok, t} | {:error, Copse.Error.t()}
  def restore(saved, opts \\ []) do
    with {:ok, replica} <- build(opts, [:run]),
         {:ok, saved} <- Schema.read(saved, :saved_replica, "saved replica"),
         {:ok, confirmed} <- Records.read(saved.records) do
      pending = Enum.map(saved.pending, &struct!(Proposal, &1))

      if Enum.any?(pending, &(&1.run == replica.run)),
        do: fail(:invalid_argument, "the run #{show(replica.run)} has been used; leave :run out"),
        else: {:ok, View.show(%{replica | at: saved.at}, confirmed, pending)}
    end
  end

  @doc "Like `restore/2`, but raises."
  @spec restore!(binary, run: String.t()) :: t
  def restore!(saved, opts \\ []), do: unwrap!(restore(saved, opts))

  defp build(opts, known) do
    with :ok <- Check.options(opts, known),
         do: {:ok, %__MODULE__{run: Keyword.get_lazy(opts, :run, &Name.new/0)}}
  end

  defp propose(replica, _tree, [], _landed), do: {replica, []}

  defp propose(replica, tree, changes, landed) do
    proposal = %Proposal{run: replica.run, seq: replica.seq + 1, changes: changes, landed: landed}

    messages =
      if replica.status == :in_step,
        do: Sending.propose(replica, [proposal], newest(replica)),
        else: []

    {%{replica | tree: tree, seq: proposal.seq, pending: :queue.in(proposal, replica.pending)},
     messages}
  end

  defp newest(%{pending: pending}),
    do: unless(:queue.is_empty(pending), do: :queue.get_r(pending))

  # A run's ID is the right to its proposals, and so stays out of logs.
  defimpl Inspect do
    @spec inspect(Copse.Replica.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(replica, opts) do
      state = "#{replica.status}, #{Copse.Replica.pending(replica)} pending, "

      Inspect.Algebra.concat([
        "#Copse.Replica<",
        state,
        Inspect.Algebra.to_doc(replica.tree, opts),
        ">"
      ])
    end
  end
end
