using Wearable.Pod.Protocol;

namespace Wearable.Link;

/// <summary>
/// Sends one weight table: begin, the pieces, commit, and again from wherever the pod says that a piece went missing.
/// </summary>
internal sealed class ModelUploader(byte[] table)
{
    // Checking a table takes the pod a second or more.
    private const double PatienceS = 5;

    private bool _hasBegun;
    private int _position;
    private double _repeatS;

    /// <summary>Null while under way.</summary>
    public Outcome? Outcome { get; private set; }

    public double Progress => Math.Min(1, (double)_position / table.Length);

    /// <summary>A pod forgets an upload when the link breaks.</summary>
    public void Restart() => (_hasBegun, _position, _repeatS) = (false, 0, 0);

    public byte[]? NextCommand(double nowS)
    {
        if (Outcome is not null || nowS < _repeatS)
        {
            return null;
        }

        if (_hasBegun && _position < table.Length)
        {
            _position += Commands.ModelPieceBytes;
            return Commands.ModelData(table, _position - Commands.ModelPieceBytes);
        }

        _repeatS = nowS + PatienceS;
        return _hasBegun ? Commands.CommitModel(table) : Commands.BeginModel(table.Length);
    }

    public void Take(Reply reply)
    {
        if (reply.Command != (_hasBegun ? CommandKind.CommitModel : CommandKind.BeginModel) || Outcome is not null)
        {
            return;
        }

        _repeatS = 0;
        if (reply.Outcome == (_hasBegun ? Pod.Protocol.Outcome.Incomplete : Pod.Protocol.Outcome.Done))
        {
            (_hasBegun, _position) = (true, Math.Clamp(reply.Detail, 0, table.Length));
        }
        else
        {
            Outcome = reply.Outcome;
        }
    }
}
