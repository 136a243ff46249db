using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Structure;

/// <summary>One load case with its supports and constraints, or a combination of earlier ones.</summary>
internal sealed record Subcase
{
    private readonly ConstraintRow? firstOneSidedRow;

    public required int Id { get; init; }

    public SourceLine Source { get; init; }

    public string Title { get; init; } = "";

    public string Subtitle { get; init; } = "";

    public string Label { get; init; } = "";

    /// <summary>Its own and those that it inherits, one of each name; a REPCASE adds further ones.</summary>
    public IReadOnlyList<OutputRequest> OutputRequests { get; init; } = [];

    /// <summary>One for each held component, ascending.</summary>
    public IReadOnlyList<Support> Supports { get; init; } = [];

    /// <summary>In the order card name, id, row. Subcases with the same MPC sets share the list.</summary>
    public IReadOnlyList<ConstraintRow> Rows
    {
        get;
        init
        {
            if (value == field)
                return;
            (field, HasLinks, firstOneSidedRow) = (value, false, null);
            foreach (ConstraintRow row in value)
            {
                HasLinks |= row.Link is not null;
                firstOneSidedRow ??= row.IsOneSided ? row : null;
            }
        }
    } = [];

    /// <summary>The id that the case control selects with MPC, or 0.</summary>
    public int MpcSet { get; init; }

    /// <summary>True if some of its rows stand for exact links, which makes it nonlinear.</summary>
    public bool HasLinks { get; private init; }

    /// <summary>The first of the model's elements that carries only one sign of force.</summary>
    public CardOrigin? OneWayElement { get; init; }

    /// <summary>The first card that can open or go slack, if any can.</summary>
    public CardOrigin? OneSidedCard => OneWayElement ?? firstOneSidedRow?.Origin;

    /// <summary>The bolts that are tightened and locked before its loads act.</summary>
    public IReadOnlyList<BoltPreload> Preloads { get; init; } = [];

    /// <summary>Along with preloads, the control grids of all bolts that have one.</summary>
    public IReadOnlyList<Grid> BoltControls { get; init; } = [];

    /// <summary>A one-sided card or a tightened bolt, for which it takes a sequence of linear problems.</summary>
    public CardOrigin? SequenceCard => OneSidedCard ?? (Preloads.Count > 0 ? Preloads[0].Bolt : null);

    public IReadOnlyList<Scaled<Load>> Loads { get; init; } = [];

    public IReadOnlyList<Scaled<ThermalLoad>> Temperatures { get; init; } = [];

    public IReadOnlyList<Misfit> Misfits { get; init; } = [];

    /// <summary>Null unless the model flies freely.</summary>
    public InertiaRelief? Relief { get; init; }

    /// <summary>The parts of a SUBCOM, whose loads and temperatures above are those parts' scaled ones.</summary>
    public IReadOnlyList<Scaled<Subcase>>? Combination { get; init; }

    /// <summary>True if another has the same rows and supported components, whatever the supports' values.</summary>
    public bool HasConstraintsOf(Subcase other)
    {
        bool alike = Rows == other.Rows && Supports.Count == other.Supports.Count;
        for (int i = 0; alike && i < Supports.Count; i++)
            alike = Supports[i].Dof == other.Supports[i].Dof;
        return alike;
    }

    /// <summary>For each of the model's components, whether one of the supports holds it.</summary>
    public bool[] SupportedDofs(int dofCount)
    {
        bool[] supported = new bool[dofCount];
        foreach (Support support in Supports)
            supported[support.Dof] = true;
        return supported;
    }
}
