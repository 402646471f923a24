namespace NanoOrientation.Recordings.Streams;

/// <summary>
/// Follows the best of the ways in which a sketch prints one thing, such as angles and then the same as a quaternion.
/// </summary>
/// <param name="pass">Gets the frames of that kind.</param>
internal sealed class KindChoice(Action<SketchFrame> pass)
{
    // After this many frames of other kinds in a row, the sketch has changed.
    private const int OthersToForget = 12;

    private SketchKind? _chosen;
    private SketchFrame? _first;
    private int _others;

    public void Take(SketchFrame frame)
    {
        if (_chosen == null)
        {
            TakeEarly(frame);
            return;
        }

        bool isChosen = frame.Kind == _chosen || frame.Kind.Rank > _chosen.Rank || ++_others > OthersToForget;
        if (!isChosen)
            return;
        (_chosen, _others) = (frame.Kind, 0);
        pass(frame);
    }

    /// <summary>Lets go of a frame that was waiting for a second.</summary>
    public void End()
    {
        if (_first != null)
            pass(_first);
        _first = null;
    }

    // The best frame so far waits until its kind comes again, by when the sketch has shown all of its kinds.
    private void TakeEarly(SketchFrame frame)
    {
        if (frame.Kind == _first?.Kind)
        {
            _chosen = frame.Kind;
            End();
            pass(frame);
        }
        else if (_first == null || frame.Kind.Rank > _first.Kind.Rank || ++_others > OthersToForget)
        {
            (_first, _others) = (frame, 0);
        }
    }
}
