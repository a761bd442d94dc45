using Microsoft.AspNetCore.Components;
using Wearable.Coaching;

namespace Wearable.Coach.Parts;

/// <summary>
/// A part of the page that draws itself again when its stamp changes, and only then. Razor makes components public, so they
/// are given ids, and look the squad's own types up.
/// </summary>
public abstract class LiveComponent : ComponentBase, IDisposable
{
    private long _drawnStamp;

    [Inject]
    private protected CoachApp App { get; set; } = null!;

    private protected Squad Squad => App.Squad;

    private protected Wording Words => App.Words;

    /// <summary>By default, four times a second.</summary>
    protected virtual long Stamp => (long)(4 * App.NowS);

    public void Dispose()
    {
        App.Ticked -= OnTick;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        _drawnStamp = Stamp;
        App.Ticked += OnTick;
    }

    private void OnTick()
    {
        if (Stamp is var stamp && stamp != _drawnStamp)
        {
            _drawnStamp = stamp;
            StateHasChanged();
        }
    }
}
