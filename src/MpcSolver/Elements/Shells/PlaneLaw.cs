using System.Runtime.CompilerServices;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>σ = Q (ε − α ΔT) in a plane, with σ = (σx, σy, τxy) and ε = (εx, εy, γxy).</summary>
internal readonly record struct PlaneLaw(Symmetric3 Moduli, Vec3 Expansion)
{
    /// <summary>Moduli typed to six digits can turn a zero eigenvalue negative by this share of the largest.</summary>
    private const double RoundedModulus = 1e-6;

    /// <summary>Q α.</summary>
    public Vec3 StressPerDegree => Moduli.Times(Expansion);

    /// <summary>True if no strain has a negative energy.</summary>
    public bool IsStable
    {
        get
        {
            Axes directions = Moduli.Eigenvectors();
            for (int i = 0; i < 3; i++)
            {
                if (directions[i].Dot(Moduli.Times(directions[i])) < -RoundedModulus * Moduli.Diagonal.LargestMagnitude)
                    return false;
            }
            return true;
        }
    }

    public static PlaneLaw Orthotropic(double q11, double q22, double q12, double shear, Vec3 expansion) =>
        new(new Symmetric3(new(q11, q12, 0), new(q12, q22, 0), new(0, 0, shear)), expansion);

    public static PlaneLaw PlaneStress(IsotropicMaterial material)
    {
        double nu = material.PoissonsRatio, q = material.YoungsModulus / (1 - nu * nu);
        return Orthotropic(q, q, nu * q, material.ShearModulus, material.Expansion * new Vec3(1, 1, 0));
    }

    public static PlaneLaw PlaneStrain(IsotropicMaterial material)
    {
        double nu = material.PoissonsRatio, q = material.YoungsModulus / ((1 + nu) * (1 - 2 * nu));
        Vec3 expansion = (1 + nu) * material.Expansion * new Vec3(1, 1, 0);
        return Orthotropic((1 - nu) * q, (1 - nu) * q, nu * q, material.ShearModulus, expansion);
    }

    /// <summary>The strain sym(p ⊗ q) of two vectors in the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Strain(Vec3 p, Vec3 q) => new(p.X * q.X, p.Y * q.Y, p.X * q.Y + p.Y * q.X);

    /// <summary>A stress in axes that are turned so that the present x lies along a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 TurnStress(Vec3 stress, Vec3 x)
    {
        Symmetric2 turned = new Symmetric2(stress.X, stress.Y, stress.Z).Along(x);
        return new Vec3(turned.XX, turned.YY, turned.XY);
    }

    /// <summary>The same for a strain, with its engineering shear.</summary>
    public static Vec3 TurnStrain(Vec3 strain, Vec3 x)
    {
        Vec3 turned = TurnStress(strain with { Z = strain.Z / 2 }, x);
        return turned with { Z = 2 * turned.Z };
    }

    /// <summary>The centre and the radius of Mohr's circle, for a stress.</summary>
    public static (double Mean, double Radius) Circle(Vec3 stress)
    {
        double half = (stress.X - stress.Y) / 2;
        return ((stress.X + stress.Y) / 2, Math.Sqrt(half * half + stress.Z * stress.Z));
    }

    /// <summary>a − b, with exact zeros where they cancel, as in free expansion.</summary>
    public static Vec3 Difference(Vec3 a, Vec3 b)
    {
        double magnitude = a.LargestMagnitude + b.LargestMagnitude;
        var (x, y, z) = a - b;
        return new Vec3(RoundOff.Clean(x, magnitude), RoundOff.Clean(y, magnitude), RoundOff.Clean(z, magnitude));
    }

    /// <summary>ε − α ΔT.</summary>
    public Vec3 Elastic(Vec3 strain, double rise) => Difference(strain, rise * Expansion);

    /// <summary>The law of a ply whose first axis lies along a unit vector.</summary>
    public PlaneLaw Along(Vec3 x)
    {
        Vec3 y = new(-x.Y, x.X, 0);
        Symmetric3 moduli = Moduli;
        Vec3 Column(Vec3 strainOfPly) => TurnStress(moduli.Times(strainOfPly), x);
        return new PlaneLaw(
            new Symmetric3(
                Column(new(x.X * x.X, y.X * y.X, 2 * x.X * y.X)),
                Column(new(x.Y * x.Y, y.Y * y.Y, 2 * x.Y * y.Y)),
                Column(new(x.X * x.Y, y.X * y.Y, x.X * y.Y + x.Y * y.X))),
            Expansion.X * Strain(x, x) + Expansion.Y * Strain(y, y) + Expansion.Z * Strain(x, y));
    }
}

/// <summary>MAT2.</summary>
internal sealed record AnisotropicMaterial(
    PlaneLaw Law, PlyStrengths Strengths, double Density, double ReferenceTemperature)
    : Material(Density, ReferenceTemperature);

/// <summary>MAT8.</summary>
/// <param name="ShearCompliance">1/G1Z and 1/G2Z, each 0 if its modulus is not given.</param>
internal sealed record OrthotropicMaterial(
    PlaneLaw Law, Symmetric2 ShearCompliance, PlyStrengths Strengths, double Density, double ReferenceTemperature)
    : Material(Density, ReferenceTemperature);
