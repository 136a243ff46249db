using MpcSolver.Constraints.Gluing;
using MpcSolver.Constraints.Mortar;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Contact;

/// <summary>Two surfaces that may touch.</summary>
/// <param name="Skin">What is to be taken off every gap, such as a coating or an interference.</param>
internal sealed record ContactPair(SurfacePair Surfaces, double Skin = 0)
{
    /// <summary>Tells, from a gap in the meshes and their facets' size there, if it is to count as none.</summary>
    public Func<double, double, bool> CountsAsTouching { get; init; } = (_, _) => false;

    /// <summary>
    /// Faces within this distance are paired, if the surfaces give none and their facets are smaller.
    /// </summary>
    public double LeastReach { get; init; }
}

/// <summary>RCONT and the vendors' contact: n · (u − Σ wₖ uₖ) ≤ gap at each grid of the finer side.</summary>
/// <remarks>
/// These are the normal parts of the mortar tie's rows. Their multipliers are dual, so each row can open by itself:
/// S. Hüeber and B. I. Wohlmuth, "A primal-dual active set strategy for non-linear multibody contact problems",
/// Computer Methods in Applied Mechanics and Engineering 194 (2005), 3147–3166. There is no friction, and the pairs and
/// normals are those of the undeformed meshes.
/// </remarks>
internal sealed record SurfaceContact(CardOrigin Origin, List<ContactPair> Pairs) : ConstraintDefinition(Origin)
{
    // Faces that overlap by this share of their elements' mean thickness have passed right through each other.
    private const double DeepestOverlap = 0.9;

    // An edge points at what it faces within 45°.
    private const double HeadOnCosine = -0.7;

    /// <summary>True if the pairs are only those that might meet, as in a table of bodies.</summary>
    public bool MayMiss { get; init; }

    public override List<ConstraintRow> Rows(ConstraintStage stage)
    {
        var rows = new List<ConstraintRow>();
        var missed = new List<SurfacePair>();
        var paired = new HashSet<(Element, Vec3, Element, Vec3)>();
        bool IsNew(FacetPair pair) =>
            !paired.Contains((pair.Second.Element, pair.Second.Centre, pair.First.Element, pair.First.Centre))
            && paired.Add((pair.First.Element, pair.First.Centre, pair.Second.Element, pair.Second.Centre));

        // Rows on a side that is held or rigid would outnumber the grids that can give way to them.
        bool IsTaken(Grid grid) => stage.IsDependent(grid)
            || Array.TrueForAll(Dofs.In(Dofs.Translations), axis => stage.IsSupported(grid.Dof(axis)));
        foreach (ContactPair contact in Pairs)
        {
            List<Facet> firsts = contact.Surfaces.First.Facets(stage.Connectivity);
            var gaps = new ContactGaps(contact, firsts, stage);
            double reach = Math.Max(contact.Skin, 0) + (contact.Surfaces.Tolerance
                ?? Math.Max(contact.LeastReach, UsualSize(firsts)));
            SurfacePair surfaces = contact.Surfaces with { Tolerance = reach };
            List<FacetPair> pairs = Faces(Facing(surfaces, stage), stage);
            if (pairs.Count == 0)
                missed.Add(surfaces);
            foreach (MortarPatch patch in stage.Interfaces.Patches(pairs.FindAll(IsNew), IsTaken))
            {
                List<Grid[]> faces = patch.Facets.ConvertAll(face => face.Facet.Grids[..face.Facet.Shape.Corners]);
                Dictionary<Grid, ContactGap> at = gaps.Of(patch);
                foreach (MortarGrid grid in patch.Grids)
                {
                    AddRow(rows, [.. patch.InModifiedBasis(grid).Select(part => (at[part.Grid.Grid], part.Factor))],
                        new ContactPoint(at[grid.Grid], reach, faces));
                }
            }
        }
        Report(rows, missed, stage);
        return rows;
    }

    // A surface that moves by more than its elements' size is beyond small sliding anyway.
    private static double UsualSize(List<Facet> facets)
    {
        double[] sizes = [.. facets.Select(facet => facet.Size).Order()];
        return sizes.Length > 0 ? sizes[sizes.Length / 2] : 0;
    }

    // Where parts that are one element thick overlap, the top of one seems to have passed the bottom of the other.
    private static bool AreFarSides(FacetPair pair) =>
        pair.First.Depth + pair.Second.Depth is > 0 and var depth && -pair.Clearance > DeepestOverlap * depth;

    // The far edges of two stacked strips, each one element wide, would pass for a butt joint and hide their faces.
    private static List<FacetPair> Facing(SurfacePair surfaces, ConstraintStage stage)
    {
        List<FacetPair> pairs = surfaces.Find(stage);
        if (!pairs.Exists(pair => pair.First.IsEdge && AreFarSides(pair)))
            return pairs;
        Surface first = surfaces.First;
        Surface faces = first with { Keeps = facet => !facet.IsEdge && first.Keeps?.Invoke(facet) != false };
        return [.. (surfaces with { First = faces }).Find(stage), .. pairs.Where(pair => !IsOfFaces(pair))];
    }

    private static bool IsOfFaces(FacetPair pair) => pair.First.Kind is FacetKind.SolidFace or FacetKind.ShellFace;

    private List<FacetPair> Faces(List<FacetPair> pairs, ConstraintStage stage)
    {
        pairs.RemoveAll(pair => stage.Glued.Has(pair) || AreFarSides(pair));
        List<FacetPair> faces = pairs.FindAll(IsOfFaces);
        HashSet<Element> touching = [.. faces.SelectMany(pair => new[] { pair.First.Element, pair.Second.Element })];

        // A shell that lies on a face has its edges there too, but they do not point at that face.
        bool MayPass(FacetPair pair) => !touching.Contains(pair.First.Element)
            || pair.First.Normal.Dot(pair.Swapped().Normal) < HeadOnCosine;
        if (pairs.Find(pair => !IsOfFaces(pair) && MayPass(pair)) is { } edge)
        {
            stage.Log.Warning(Code.NoContact, Origin.Source, $"{Origin}: the edge of {edge.First.Element.Origin} " +
                $"faces {edge.Second.Element.Origin}, but only faces make contact, so it may pass through; " +
                "use CGAP or MPCLE there");
        }
        return faces;
    }

    private void AddRow(List<ConstraintRow> rows, (ContactGap Gap, double Factor)[] parts, ContactPoint point)
    {
        var row = new RowBuilder();
        double gap = 0;
        foreach (var ((grid, clearance, _, _), factor) in parts)
        {
            row.AddTranslation(grid.Grid, factor * grid.Normal);
            foreach (MortarTerm term in grid.Terms)
                row.AddTranslation(term.Grid, -factor * term.Weight * grid.Normal);
            gap += factor * clearance;
        }
        Grid own = point.At.Grid;
        int dependent = own.Dof(own.Axes.ToLocal(point.At.Normal).LargestAxis);

        // A grid that both sides share follows itself.
        if (row.Build(Origin, RowKind.Restraint, rows.Count + 1, dependent) is var built
            && built.Coefficients.Any(coefficient => Math.Abs(coefficient) > Echelon.RankTolerance))
            rows.Add(built with { Value = gap, IsOneSided = true, Contact = point });
    }

    private void Report(List<ConstraintRow> rows, List<SurfacePair> missed, ConstraintStage stage)
    {
        // The elements that would have met may be among the faulty cards.
        if (stage.IsMeshIncomplete)
            return;
        string Text(SurfacePair pair) => $"no faces can touch between {pair}: {NearestApproach.Of(pair, stage)}";
        if (rows.Count == 0)
            throw Fault(Code.NoContact, Text(missed.FirstOrDefault() ?? Pairs[0].Surfaces));
        foreach (SurfacePair pair in MayMiss ? [] : missed)
            stage.Log.Warning(Code.NoContact, Origin.Source, $"{Origin}: {Text(pair)}");
        var (least, widest) = (rows.Min(row => row.Value), rows.Max(row => row.Value));
        string gaps = (least, widest) == (0, 0) ? "" : $", with gaps from {least:g3} to {widest:g3}";
        string curves = rows.Exists(row => row.Contact!.Gap.IsSmoothed)
            ? "; curved faces count as smooth surfaces through their grids"
            : "";
        stage.Log.Note(Code.ContactArea, Origin.Source,
            $"{Origin} may touch on an area of {rows.Sum(row => row.Contact!.At.Area):g6} at " +
            Wording.Count(rows.Count, "grid") + gaps + curves);
    }
}
